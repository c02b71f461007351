import { type PosternClient, PosternError } from '@postern/client';
import { usePostern } from '@postern/react';
import { useCallback, useEffect, useState } from 'react';
import { Pending } from '../../../packages/react/src/ui/feedback/loading.tsx';
import type { HandOverRequest } from '../../../src/api/pages/hosted/page-settings.ts';
import { settings } from '../settings.ts';
import { findBegun, noteFinished } from '../sign-in/begun-flows.ts';
import { Returning } from '../sign-in/returning.tsx';

async function handOver(
  { api }: PosternClient,
  request: HandOverRequest,
): Promise<{ url: string }> {
  const { redirectUrl, codeChallenge, state } = request;
  const withChallenge = () => api.handOverSession({ redirectUrl, codeChallenge, state });
  const begun = findBegun();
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
  const client = usePostern();
  const [{ url, error }, setOutcome] = useState<{ url?: string; error?: unknown }>({});

  const leave = useCallback(async () => {
    try {
      const redirect = await handOver(client, request);
      noteFinished();
      setOutcome(redirect);
      location.replace(redirect.url);
    } catch (thrown) {
      setOutcome({ error: thrown });
    }
  }, [client, request]);

  useEffect(() => void leave(), [leave]);

  return (
    <Returning application={settings.applicationName} url={url} onBack={error ? onBack : undefined}>
      <Pending of={{ error, reload: leave }} />
    </Returning>
  );
}
