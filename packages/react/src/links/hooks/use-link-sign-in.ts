import type { Session } from '@postern/client';
import { useRef } from 'react';
import { useKept } from '../../data/use-kept.ts';
import { useSession } from '../../data/use-session.ts';
import type { PausedSignIn, SignInResult } from '../../sign-in/flow/steps.ts';
import { useAdvance } from '../../sign-in/flow/use-advance.ts';

interface Paused {
  token: string;
  result: PausedSignIn;
  /** The session that the browser had then. Any other one means that the sign-in is over. */
  sessionId: string | undefined;
}

/** A sign-in that spends a link. Its next step survives a reload, since the link cannot begin it again. */
export function useLinkSignIn(token: string | undefined, onSignedIn?: (session: Session) => void) {
  const session = useSession();
  const [paused, keep] = useKept<Paused>('links.paused');
  const isAttempting = useRef(false);

  const advance = useAdvance({
    onPause: (result) => keep({ token: token ?? '', result, sessionId: session?.id }),
    // A sign-in in another tab has nothing to do with this link.
    onSignedIn: (opened) => isAttempting.current && onSignedIn?.(opened),
  });

  const isOver = session && session.id !== paused?.sessionId;
  return {
    nextStep: paused && paused.token === token && !isOver ? paused.result : undefined,
    forgetNextStep: () => keep(null),
    async signIn(attempt: () => Promise<SignInResult>): Promise<void> {
      isAttempting.current = true;
      await advance(attempt).finally(() => {
        isAttempting.current = false;
      });
    },
  };
}
