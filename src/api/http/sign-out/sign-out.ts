import { signedInUser } from '../../../core/call/call.ts';
import { SessionEnded } from '../../../core/credentials/authenticate.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import { discardSession, type EndSession } from '../../../features/account/leave-browser.ts';
import { limitEmptySignOut, signOut } from '../../../features/account/own-sessions.ts';
import { unauthenticated } from '../../../platform/errors/errors.ts';
import { readSessionCookies } from '../cookies/cookie-sessions.ts';
import { holdsSession, leaveCookies } from '../cookies/leave-sessions.ts';
import { hasBearer, refuseMisplacedToken } from '../credentials.ts';
import { checkCsrf, sendsCsrfTokenOf } from '../csrf.ts';
import { type HttpCall, requireUser } from '../http-call.ts';
/** Runs a change that ends the caller's session, and then signs the browser out. */
export async function leaveAfter(
  call: HttpCall,
  end: (call: HttpCall) => Promise<void>,
): Promise<void> {
  const { session } = signedInUser(call);
  await end(call);
  await leaveCookies(call, session.id);
}

/** Returns whether the request's CSRF token is for a session in another application's cookies. */
function meansAnotherApplication(call: HttpCall): boolean {
  return Object.values(call.request.cookies).some((value = '') => {
    const token = readRefreshToken(call.secrets, value);
    return token !== null && sendsCsrfTokenOf(call, token.sessionId);
  });
}

/**
 * Ends the session in the cookies. Any one of its tokens will do, with the CSRF token. Returns which
 * session that was, if any, and whether there was anything to end.
 */
async function endCookieSession(
  call: HttpCall,
  end?: EndSession,
): Promise<{ id?: string; hasEnded: boolean }> {
  const { sessions, unknownAccess } = await readSessionCookies(call);
  const [newest] = sessions;

  if (newest && holdsSession(call, newest)) {
    checkCsrf(call, newest.id);
    const hasEnded = await signOut(call, newest.id, end);
    await leaveCookies(call, newest.id);
    return { id: newest.id, hasEnded };
  }

  // There is nothing to end. That is a success only if nothing hints at a session that lives on.
  if (hasBearer(call)) throw unauthenticated('Send a refresh token, or its cookie.');
  refuseMisplacedToken(call);
  if (newest || unknownAccess) throw unauthenticated('The access cookie is not valid.');
  if (meansAnotherApplication(call)) {
    throw unauthenticated('The cookies are for another application. Send X-Application-Id.');
  }
  if (call.hasDeliveredTokens) throw unauthenticated('Sign out in a request of its own.');
  await leaveCookies(call);
  return { hasEnded: false };
}

export async function signOutOfCookies(call: HttpCall): Promise<void> {
  await endCookieSession(call);
}

export async function discardCookieSession(call: HttpCall): Promise<void> {
  const { id, hasEnded } = await endCookieSession(call, discardSession);
  if (!hasEnded) await limitEmptySignOut(call, id);
}

/** Ends the request's session. It succeeds without one, but never while that session may live. */
export async function signOutCaller(call: HttpCall): Promise<void> {
  if (!hasBearer(call)) return signOutOfCookies(call);
  if (call.credentialError instanceof SessionEnded) {
    const { sessionId } = call.credentialError;

    // The browser may have signed in again, and that session must not outlive an `ok`.
    const [newest] = (await readSessionCookies(call)).sessions;
    if (newest && newest.id !== sessionId) checkCsrf(call, newest.id);
    return leaveCookies(call, sessionId);
  }

  const { session } = requireUser(call);
  await signOut(call, session.id);
  await leaveCookies(call, session.id);
}
