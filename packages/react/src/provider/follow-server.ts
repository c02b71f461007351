import type { Session } from '@postern/client';
import { useEffect, useRef } from 'react';
import { useClientSession } from '../data/use-session.ts';
import { useConnection } from './context.ts';
import { useStore } from './store.ts';

/** What a server's drawing of a page may depend on. */
function summaryOf(session: Session | null): string {
  const { id, organizationId, roles, permissions, emailVerified, mfa } = session ?? {};
  return JSON.stringify([id, organizationId, roles, permissions, emailVerified, mfa]);
}

interface FollowServerProps {
  session: Session | null;
  onChange: (() => void) | undefined;
}

/**
 * Keeps the browser's session and the server's in step. Either may learn of a change first: the
 * server signs out in an action, and the browser switches organization. They compare once for each
 * change, so two that cannot agree, as when the server gets no cookies, do not loop.
 */
export function FollowServer({ session, onChange }: FollowServerProps) {
  const { client, signingIn } = useConnection();
  const own = useClientSession();
  // Drawing the page again could take away a notice of the sign-in before it has been read.
  const isBusy = useStore(signingIn) > 0;
  const compared = useRef<{ server: string; browser: string }>(undefined);

  useEffect(() => {
    if (own === undefined || isBusy) return;

    const [server, browser] = [summaryOf(session), summaryOf(own)];
    const before = compared.current;
    compared.current = { server, browser };
    if (server === browser || (before?.server === server && before.browser === browser)) return;
    if (before?.server === server) return onChange?.();

    // The server's word is the newer one, so ask Postern. A failure leaves both as they are.
    client.refresh().then(
      (latest) => {
        if (summaryOf(latest) === browser) onChange?.();
      },
      () => {},
    );
  });

  return null;
}
