import { type PosternClient, PosternError } from '@postern/client';
import { usePostern } from '@postern/react';
import { useCallback, useEffect, useState } from 'react';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Pending } from '../../../packages/react/src/ui/feedback/loading.tsx';
import type { HandOverRequest } from '../../../src/api/pages/hosted/page-settings.ts';
import { settings } from '../settings.ts';
import { texts } from '../texts.ts';
import { findBegun, noteFinished } from './begun-flows.ts';

async function handOver(
  { api }: PosternClient,
  request: HandOverRequest,
): Promise<{ url: string }> {
  const { redirectUrl, codeChallenge, state } = request;
  const withChallenge = () => api.handOverSession({ redirectUrl, codeChallenge, state });
  const begun = findBegun(codeChallenge);
  if (request.isArriving || (begun && !begun.finished)) return withChallenge();

  // The application has no verifier in this browser, or has used it.
  // Postern lets only a magic link do without.
  return api.handOverSession({ redirectUrl }).catch((error: unknown) => {
    const fields = error instanceof PosternError ? error.fields : [];
    if (fields.some(({ field }) => field === 'codeChallenge')) return withChallenge();
    throw error;
  });
}

/** Gives the session to the application, and takes the browser there. */
export function HandOver({ request, onBack }: { request: HandOverRequest; onBack(): void }) {
  const t = useTexts(texts);
  const client = usePostern();
  const [{ url, error }, setOutcome] = useState<{ url?: string; error?: unknown }>({});
  const application = settings.applicationName;

  const leave = useCallback(async () => {
    try {
      const redirect = await handOver(client, request);
      noteFinished(request.codeChallenge);
      setOutcome(redirect);
      location.replace(redirect.url);
    } catch (thrown) {
      setOutcome({ error: thrown });
    }
  }, [client, request]);

  useEffect(() => void leave(), [leave]);

  // A browser may open a native app only after a click.
  return (
    <StepPanel title={t('returning', { application })} onBack={error ? onBack : undefined}>
      {url && !/^https?:/.test(url) ? (
        <a className="pn-button pn-primary" href={url}>
          {t('openApplication', { application })}
        </a>
      ) : (
        <Pending of={{ error, reload: leave }} />
      )}
    </StepPanel>
  );
}
