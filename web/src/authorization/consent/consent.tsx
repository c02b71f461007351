import type { AuthorizingClientFragment, ConsentNeededFragment } from '@postern/client';
import { useAction } from '@postern/react';
import { CornerDownRight, Globe } from 'lucide-react';
import type { MouseEvent } from 'react';
import { StepPanel } from '../../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Notice } from '../../../../packages/react/src/ui/feedback/notice.tsx';
import { Problem } from '../../../../packages/react/src/ui/feedback/problem.tsx';
import { Avatar } from '../../../../packages/react/src/ui/layout/badges.tsx';
import { texts as commonTexts } from '../../../../packages/react/src/ui/texts.ts';
import { pageUrl, settings } from '../../settings.ts';
import { texts } from '../texts.ts';
import type { Flow } from '../use-authorization.ts';
import { DeviceCode } from './device-code.tsx';
import { Parties } from './parties.tsx';
import { Scopes } from './scopes.tsx';

interface Props {
  flow: Flow;
  step: ConsentNeededFragment;
}

function NewTab({ url, children }: { url: string | null; children: string }) {
  return (
    url && (
      <a href={url} target="_blank" rel="noreferrer">
        {children}
      </a>
    )
  );
}

function leadOf({ selfRegistered, thirdParty }: AuthorizingClientFragment) {
  if (selfRegistered) return 'consentLeadSelfRegistered';
  return thirdParty ? 'consentLead' : 'consentLeadOwn';
}

function Decision({ flow, step: { account, organization } }: Props) {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const { run, pending, error } = useAction();
  const shown = { userId: account.id, organizationId: organization?.id ?? null };

  // The second half of a double click was aimed at whatever was here before, perhaps another site.
  function allow({ detail: clicks }: MouseEvent) {
    if (clicks < 2) void run((options) => flow.approve(shown, options), shown);
  }

  return (
    <>
      <Problem error={error} />
      <div className="pn-pair">
        <button
          type="button"
          className="pn-button"
          aria-disabled={pending}
          onClick={() => run(flow.deny)}
        >
          {common('cancel')}
        </button>
        <button
          type="button"
          className="pn-button pn-primary"
          aria-disabled={pending}
          onClick={allow}
        >
          {t('allow')}
        </button>
      </div>
    </>
  );
}

export function Consent({ flow, step }: Props) {
  const t = useTexts(texts);
  const { client, destination, device } = flow.request;
  const host = <b translate="no">{destination?.host.replace(/:$/, '')}</b>;

  const section = client.thirdParty ? 'apps' : 'sessions';
  const link = <NewTab url={pageUrl('account', { section })}>{t('yourAccount')}</NewTab>;

  const footer = (
    <div className="pn-hint">
      <p>{t.rich('mayWithdraw', { link })}</p>
      <p className="pn-legal">
        <NewTab url={client.termsUrl}>{t('clientTerms', { client: client.name })}</NewTab>
        <NewTab url={client.privacyUrl}>{t('clientPrivacy', { client: client.name })}</NewTab>
      </p>
    </div>
  );

  return (
    <div className="pn-consent">
      <StepPanel
        icon={<Avatar name={client.name} square />}
        title={t('consentTitle', { client: client.name })}
        lead={t(leadOf(client), { application: settings.applicationName })}
        footer={footer}
      >
        {client.documentHost && (
          <p className="pn-publisher">
            <Globe />
            <span>
              {t.rich('publishedBy', { host: <b translate="no">{client.documentHost}</b> })}
            </span>
          </p>
        )}
        {device && <DeviceCode {...device} />}
        <Parties flow={flow} step={step} />
        <Scopes request={flow.request} scopes={step.scopes} />
        {destination?.onThisDevice && (
          <Notice tone="warning">{t.rich('returnsToThisDevice', { host })}</Notice>
        )}
        {destination && !destination.onThisDevice && (
          <p className="pn-destination">
            <CornerDownRight />
            <span>{t.rich('returnsTo', { host })}</span>
          </p>
        )}
        <Decision flow={flow} step={step} />
      </StepPanel>
    </div>
  );
}
