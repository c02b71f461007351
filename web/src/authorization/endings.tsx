import { CircleAlert, CircleCheck, CircleX, Clock } from 'lucide-react';
import { useEffect } from 'react';
import { hasReason } from '../../../packages/react/src/data/failures.ts';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Skeleton } from '../../../packages/react/src/ui/feedback/loading.tsx';
import { ActionButton } from '../../../packages/react/src/ui/forms/buttons.tsx';
import { pageUrl, settings } from '../settings.ts';
import { OpenApplication, Returning } from '../sign-in/returning.tsx';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

const restart = settings.authorization?.restart;

/** Takes the browser to the client with its answer. */
export function Leaving({ url, client }: { url: string; client: string }) {
  useEffect(() => location.replace(url), [url]);

  return (
    <Returning application={client} url={url}>
      <Skeleton />
    </Returning>
  );
}

function AccountLink({ className = 'pn-link' }: { className?: string }) {
  const t = useTexts(texts);

  return (
    <a className={className} href={pageUrl('account')}>
      {t('openAccount')}
    </a>
  );
}

function Restart() {
  const t = useTexts(texts);
  if (!restart) return null;
  if (restart.clientName)
    return <OpenApplication url={restart.url} application={restart.clientName} />;

  return (
    <a className="pn-button pn-primary" href={restart.url}>
      {t('enterCode')}
    </a>
  );
}

/**
 * A web client takes its answer only from the browser that it sent, so answering here would use the
 * request up in vain. A program on this device takes it from any browser, so the person may insist.
 */
export function BegunElsewhere({ flow }: { flow: Flow }) {
  const t = useTexts(texts);
  const lead = t('elsewhere', { client: flow.request.client.name });

  return (
    <StepPanel icon={<CircleCheck />} title={t('elsewhereTitle')} lead={lead}>
      <div className="pn-stack pn-tight">
        <Restart />
        <ActionButton action={flow.continueHere}>{t('continueHere')}</ActionButton>
      </div>
    </StepPanel>
  );
}

export function DeviceOutcome({ approved, client }: { approved: boolean; client: string }) {
  const t = useTexts(texts);

  return (
    <StepPanel
      icon={approved ? <CircleCheck /> : <CircleX />}
      title={t(approved ? 'deviceApprovedTitle' : 'deviceDeniedTitle')}
      lead={t(approved ? 'deviceApproved' : 'deviceDenied', { client })}
    >
      <AccountLink className="pn-button" />
    </StepPanel>
  );
}

/** For a request that has expired, has had its answer, or never was. */
export function Over({ error }: { error?: unknown }) {
  const t = useTexts(texts);
  const hasExpired = hasReason(error, 'EXPIRED');

  return (
    <StepPanel
      icon={hasExpired ? <Clock /> : <CircleAlert />}
      title={t(hasExpired ? 'expiredTitle' : 'overTitle')}
      lead={t(hasExpired ? 'expired' : 'over')}
    >
      <Restart />
      <AccountLink className={restart ? 'pn-link' : 'pn-button'} />
    </StepPanel>
  );
}
