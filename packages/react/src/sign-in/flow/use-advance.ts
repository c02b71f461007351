import type { Session } from '@postern/client';
import { useEffect, useRef } from 'react';
import { useConnection } from '../../provider/context.ts';
import { tell, whileSigningIn } from '../../provider/sign-in-notices.ts';
import type { PausedSignIn, SignInResult } from './steps.ts';

/** Runs one request of a sign-in, and goes on from its result. It throws what the request throws. */
export type Advance = (attempt: () => Promise<SignInResult>) => Promise<void>;

interface Options {
  onPause(result: PausedSignIn): void;
  onSignedIn?(session: Session): void;
}

/**
 * `onSignedIn` is called once for each session, after the person has read what came with it. That
 * holds even if the caller is no longer drawn by then. It is also called when another tab signs in.
 */
export function useAdvance({ onPause, onSignedIn }: Options): Advance {
  const connection = useConnection();
  const reported = useRef<string>(undefined);
  const report = useRef((_: Session) => {});

  report.current = (session) => {
    if (reported.current === session.id) return;
    reported.current = session.id;
    onSignedIn?.(session);
  };

  useEffect(() => {
    const { client, signingIn } = connection;
    let before = client.session;

    return client.subscribe((session) => {
      const isNew = before !== undefined && session?.id !== before?.id;
      before = session;
      if (session && isNew && signingIn.get() === 0) report.current(session);
    });
  }, [connection]);

  return (attempt) =>
    whileSigningIn(connection, async () => {
      const result = await attempt();
      if (result.__typename !== 'SignedIn') return onPause(result);

      if (result.passwordRemoved) await tell(connection, { passwordRemoved: true });
      if (connection.client.session) report.current(connection.client.session);
    });
}
