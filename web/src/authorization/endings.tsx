import { CircleAlert, CircleCheck, CircleX, Clock } from 'lucide-react';
import { useEffect } from 'react';
import { hasReason } from '../../../packages/react/src/data/failures.ts';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Skeleton } from '../../../packages/react/src/ui/feedback/loading.tsx';
import { settings } from '../settings.ts';
import { texts as hostedTexts } from '../texts.ts';
import { texts } from './texts.ts';

/** Takes the browser to the client with its answer. */
export function Leaving({ url, client: application }: { url: string; client: string }) {
  const t = useTexts(hostedTexts);
  useEffect(() => location.replace(url), [url]);

  // A browser may open a native app only after a click.
  return (
    <StepPanel title={t('returning', { application })}>
      {/^https?:/.test(url) ? (
        <Skeleton />
      ) : (
        <a className="pn-button pn-primary" href={url}>
          {t('openApplication', { application })}
        </a>
      )}
    </StepPanel>
  );
}

function AccountLink({ className = 'pn-link' }: { className?: string }) {
  const t = useTexts(texts);

  return (
    <a className={className} href={`${settings.basePath}/account${settings.sharedQuery}`}>
      {t('openAccount')}
    </a>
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
  const hosted = useTexts(hostedTexts);
  const hasExpired = hasReason(error, 'EXPIRED');
  const { url, clientName: application } = settings.authorization?.restart ?? {};

  return (
    <StepPanel
      icon={hasExpired ? <Clock /> : <CircleAlert />}
      title={t(hasExpired ? 'expiredTitle' : 'overTitle')}
      lead={t(hasExpired ? 'expired' : 'over')}
    >
      {url && (
        <a className="pn-button pn-primary" href={url}>
          {application ? hosted('openApplication', { application }) : t('enterCode')}
        </a>
      )}
      <AccountLink className={url ? 'pn-link' : 'pn-button'} />
    </StepPanel>
  );
}
