import { type PosternClient, type Session, usePostern } from '@postern/react';
import { useEffect, useRef } from 'react';
import { leaveFor } from '../settings.ts';

let hasSignedOut = false;

/**
 * A session from the application's own screens is no part of the browser session, so `/login` would not
 * know of this sign-out, and would sign the person straight back in.
 */
export function signOutOfPage({ signOut }: PosternClient): Promise<void> {
  hasSignedOut = true;
  return signOut();
}

/**
 * `/login` continues the browser session and leads back here. A tab in the background waits, since its
 * session may just have gone to an application, and a new one would take that one's cookies.
 */
function leaveOnceVisible(): () => void {
  const leave = () =>
    document.hidden || leaveFor('login', hasSignedOut ? 'select_account' : undefined);

  leave();
  document.addEventListener('visibilitychange', leave);
  return () => document.removeEventListener('visibilitychange', leave);
}

/** Leaves for `/login` when there is no session, and passes a step-up on to the browser session. */
export function useFollowSession(session: Session | null | undefined): void {
  const { api } = usePostern();
  const latest = useRef(session);

  useEffect(() => {
    const before = latest.current;
    latest.current = session;
    if (session === null) return leaveOnceVisible();
    if (!session || session.id !== before?.id) return;

    // If this fails, the next application merely asks for the second factor again.
    const hasSteppedUp = session.authTime !== before.authTime || session.mfa !== before.mfa;
    if (hasSteppedUp) api.keepBrowserSession().catch(() => {});
  }, [api, session]);
}
