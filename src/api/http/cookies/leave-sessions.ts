import { anonymous } from '../../../core/call/actor.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import { safeEqual } from '../../../platform/crypto/tokens.ts';
import { csrfTokenOf, sendsCsrfTokenOf } from '../csrf.ts';
import type { HttpCall } from '../http-call.ts';
import { type CookieSession, readCookies, readSessionCookies } from './cookie-sessions.ts';
import { clearCurrentCookies, clearFormerCookies } from './write-cookies.ts';

/**
 * Returns whether the cookies show that the session is this browser's. An expired access token
 * alone does not, since it may have been found in some service's log.
 */
export function holdsSession(call: HttpCall, { id, access, refreshToken }: CookieSession): boolean {
  if (refreshToken !== undefined || access?.expired === false) return true;
  return readCookies(call, 'csrf').some((token) => safeEqual(token, csrfTokenOf(call, id)));
}

async function endSessions(call: HttpCall, found: CookieSession[], reason: string): Promise<void> {
  const id = found.filter((session) => holdsSession(call, session)).map((session) => session.id);
  if (id.length === 0) return;

  // These sessions may be of another account, whose history must not name the caller.
  const where = { id, applicationId: call.application.id };
  await revokeSessions({ ...call, actor: anonymous }, where, reason);
}

/** Ends the browser's earlier sessions, and removes their cookies so that none comes back. */
export async function makeWayForSession(call: HttpCall, sessionId: string): Promise<void> {
  // The answer to a sign-in does not depend on these cookies, so a retry need not repeat them.
  const untracked = { ...call, trail: undefined };
  const { sessions, hasForeign, hasDuplicates } = await readSessionCookies(untracked);
  const earlier = sessions.filter(({ id }) => id !== sessionId);

  // Removing cookies from the parent domains would sign the browser out of the other Postern.
  if (!hasForeign && (earlier.length > 0 || hasDuplicates)) clearFormerCookies(call);

  await endSessions(untracked, earlier, 'replaced');
}

/**
 * Signs the browser out, after the given session has ended. The other sessions in the cookies end
 * too, so none takes its place even where a cookie cannot be removed. A bearer token alone has no
 * say over cookies that are all of other sessions: ending those takes their CSRF token.
 */
export async function leaveCookies(call: HttpCall, endedSessionId?: string): Promise<void> {
  const { sessions, hasForeign } = await readSessionCookies(call);

  const others = sessions.filter(({ id }) => id !== endedSessionId);
  if (sessions.some(({ id }) => id === endedSessionId || sendsCsrfTokenOf(call, id))) {
    await endSessions(call, others, 'signed_out');
  }

  if (!hasForeign && sessions.length > 0) clearFormerCookies(call);
  clearCurrentCookies(call);
}
