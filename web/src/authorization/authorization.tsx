import type { AuthorizationRequestFragment } from '@postern/client';
import { useSession } from '@postern/react';
import { CircleAlert } from 'lucide-react';
import { Fragment, type ReactElement, useEffect } from 'react';
import { hasCode } from '../../../packages/react/src/data/failures.ts';
import { useFixedData } from '../../../packages/react/src/data/use-data.ts';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Problem } from '../../../packages/react/src/ui/feedback/problem.tsx';
import { ActionButton } from '../../../packages/react/src/ui/forms/buttons.tsx';
import { findBegun, noteBegun, noteFinished } from '../login/begun-flows.ts';
import { Waiting } from '../login/entrance/entrance.tsx';
import { useStepHistory } from '../login/use-step-history.ts';
import {
  AccountChoice,
  OrganizationChoice,
  OrganizationRefusal,
  SwitchAccount,
} from './choices.tsx';
import { Consent } from './consent.tsx';
import { DeviceOutcome, Leaving, Over } from './endings.tsx';
import { SecondFactor } from './second-factor.tsx';
import { SignInStep } from './sign-in-step.tsx';
import { texts } from './texts.ts';
import { ENDINGS, type Flow, useAuthorization } from './use-authorization.ts';
import './authorization.css';

/** A new member of `AuthorizationStep` does not compile until it has a screen here. */
function Screen({ flow }: { flow: Flow }): ReactElement {
  const t = useTexts(texts);
  const { stage } = flow;
  const client = flow.request.client.name;

  switch (stage.__typename) {
    case 'Waiting':
      return <Waiting />;
    case 'SignInNeeded':
    case 'SigningIn':
      return <SignInStep flow={flow} occasion={stage.reason} />;
    case 'AccountChoiceNeeded':
      return <AccountChoice flow={flow} account={stage.account} />;
    case 'OrganizationChoiceNeeded':
    case 'ChoosingOrganization':
      return <OrganizationChoice flow={flow} suggestedId={stage.suggestedOrganizationId} />;
    case 'OrganizationRefused':
      return <OrganizationRefusal flow={flow} step={stage} />;
    case 'SecondFactorNeeded':
      return <SecondFactor flow={flow} step={stage} />;
    case 'ConsentNeeded':
      return <Consent flow={flow} step={stage} />;
    case 'AuthorizationRedirect':
      return <Leaving url={stage.url} client={client} />;
    case 'DeviceAnswered':
      return <DeviceOutcome approved={stage.approved} client={client} />;
    case 'Over':
      return <Over error={stage.error} />;
    case 'Failed':
      return (
        <StepPanel icon={<CircleAlert />} title={t('failedTitle')}>
          <Problem error={stage.error} retry={stage.retry} />
          <SwitchAccount flow={flow} />
        </StepPanel>
      );
  }
}

/** The screens that have ended the request, or have a button for that. */
const WITHOUT_WAY_OUT = [...ENDINGS, 'Waiting', 'ConsentNeeded'];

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
  const t = useTexts(texts);
  const isLoaded = useSession() !== undefined;
  const { data, error, reload } = useFixedData(['authorizationRequest'], (api) =>
    api.authorizationRequest({ token }),
  );
  const isOver = hasCode(error, 'INVALID_TOKEN');
  useStepHistory();

  // The pages that verify an address or reset a password lead back to a request that still waits.
  useEffect(() => {
    if (isOver) noteFinished(token);
    else if (data && !findBegun(token)) noteBegun(token);
  }, [token, data, isOver]);

  if (isOver) return <Over error={error} />;
  if (data) return isLoaded ? <Steps token={token} request={data} /> : <Waiting />;
  if (!error) return <Waiting />;

  return (
    <StepPanel icon={<CircleAlert />} title={t('failedTitle')}>
      <Problem error={error} retry={reload} />
    </StepPanel>
  );
}
