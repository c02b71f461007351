import type { AuthorizationRequestFragment } from '@postern/client';
import { useSession } from '@postern/react';
import { CircleAlert } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode, useEffect } from 'react';
import { hasCode } from '../../../packages/react/src/data/failures.ts';
import { useFixedData } from '../../../packages/react/src/data/use-data.ts';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Problem } from '../../../packages/react/src/ui/feedback/problem.tsx';
import { ActionButton } from '../../../packages/react/src/ui/forms/buttons.tsx';
import { noteFinished } from '../sign-in/begun-flows.ts';
import { useStepHistory } from '../sign-in/use-step-history.ts';
import { Waiting } from '../sign-in/waiting.tsx';
import { AccountFooter, AccountStep } from './account.tsx';
import { Consent } from './consent/consent.tsx';
import { BegunElsewhere, DeviceOutcome, Leaving, Over } from './endings.tsx';
import { OrganizationChoice, OrganizationRefusal } from './organizations.tsx';
import { SecondFactor } from './second-factor.tsx';
import { SignInStep } from './sign-in-step.tsx';
import { texts } from './texts.ts';
import { ENDINGS, type Flow, useAuthorization } from './use-authorization.ts';
import './authorization.css';

function Failure(props: { error: unknown; retry(): Promise<unknown>; footer?: ReactNode }) {
  const t = useTexts(texts);

  return (
    <StepPanel icon={<CircleAlert />} title={t('failedTitle')} footer={props.footer}>
      <Problem error={props.error} retry={props.retry} />
    </StepPanel>
  );
}

/** A new member of `AuthorizationStep` does not compile until it has a screen here. */
function Screen({ flow }: { flow: Flow }): ReactElement {
  const { stage } = flow;
  const client = flow.request.client.name;

  switch (stage.__typename) {
    case 'Waiting':
      return <Waiting />;
    case 'SignInNeeded':
    case 'SigningIn':
      return <SignInStep flow={flow} occasion={stage.reason} />;
    case 'AccountChoiceNeeded':
      return <AccountStep flow={flow} account={stage.account} />;
    case 'OrganizationChoiceNeeded':
    case 'ChoosingOrganization':
      return <OrganizationChoice flow={flow} suggestedId={stage.suggestedOrganizationId} />;
    case 'OrganizationRefused':
      return <OrganizationRefusal flow={flow} step={stage} />;
    case 'SecondFactorNeeded':
      return <SecondFactor flow={flow} step={stage} />;
    case 'ConsentNeeded':
      return <Consent flow={flow} step={stage} />;
    case 'BegunElsewhere':
      return <BegunElsewhere flow={flow} />;
    case 'AuthorizationRedirect':
      return <Leaving url={stage.url} client={client} />;
    case 'DeviceAnswered':
      return <DeviceOutcome approved={stage.approved} client={client} />;
    case 'Over':
      return <Over error={stage.error} />;
    case 'Failed':
      return <Failure {...stage} footer={<AccountFooter flow={flow} />} />;
  }
}

/** The screens that have ended the request, have a button for that, or leave it to another browser. */
const WITHOUT_WAY_OUT = [...ENDINGS, 'Waiting', 'ConsentNeeded', 'BegunElsewhere'];

/** Whoever cannot or will not get in can always tell the client so. */
function WayOut({ flow }: { flow: Flow }) {
  const t = useTexts(texts);
  const session = useSession();
  const { client, destination } = flow.request;
  if (WITHOUT_WAY_OUT.includes(flow.stage.__typename)) return null;

  // A name that a client chose for itself says nothing of where the link leads.
  const place = destination && (client.selfRegistered ? destination.host : client.name);

  return (
    <div className="pn-way-out">
      {flow.isSwitching && session && (
        <ActionButton className="pn-link" action={flow.stopSwitching}>
          {t('keepAccount')}
        </ActionButton>
      )}
      <ActionButton className="pn-link" action={flow.deny}>
        {place ? t('cancelAndReturn', { client: place }) : t('cancelDevice')}
      </ActionButton>
    </div>
  );
}

function Steps({ token, request }: { token: string; request: AuthorizationRequestFragment }) {
  const flow = useAuthorization(token, request);

  return (
    <Fragment key={flow.count}>
      <Screen flow={flow} />
      <WayOut flow={flow} />
    </Fragment>
  );
}

/** All that `/login` shows for a request of an OAuth client's. */
export function Authorization({ token }: { token: string }) {
  const isLoaded = useSession() !== undefined;
  const { data, error, reload } = useFixedData(['authorizationRequest'], (api) =>
    api.authorizationRequest({ token }),
  );
  const isOver = hasCode(error, 'INVALID_TOKEN');
  useStepHistory();

  // Emailed links must not lead back to a request that is over.
  useEffect(() => {
    if (isOver) noteFinished();
  }, [isOver]);

  if (isOver) return <Over error={error} />;
  if (data) return isLoaded ? <Steps token={token} request={data} /> : <Waiting />;
  return error ? <Failure error={error} retry={reload} /> : <Waiting />;
}
