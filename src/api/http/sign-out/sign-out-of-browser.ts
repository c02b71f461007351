import { findAnyBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import { anonymous } from '../../../core/call/actor.ts';
import { SessionEnded } from '../../../core/credentials/authenticate.ts';
import { leaveBrowser, signBrowserOut } from '../../../features/account/leave-browser.ts';
import { limitEmptySignOut, revokeRefreshToken } from '../../../features/account/own-sessions.ts';
import { unauthenticated } from '../../../platform/errors/errors.ts';
import { clearBrowserCookie, readBrowserToken } from '../cookies/browser-cookie.ts';
import { readSessionCookies } from '../cookies/cookie-sessions.ts';
import { holdsSession, leaveCookies } from '../cookies/leave-sessions.ts';
import { hasBearer } from '../credentials.ts';
import { checkCsrf } from '../csrf.ts';
import { type HttpCall, requireUser } from '../http-call.ts';
import { isOwnPage } from '../own-page.ts';

/** The session of the bearer token or of the cookies, which may have ended. */
async function presentedSessionId(call: HttpCall): Promise<string | undefined> {
  if (hasBearer(call)) {
    const error = call.credentialError;
    return error instanceof SessionEnded ? error.sessionId : requireUser(call).session.id;
  }

  const [newest] = (await readSessionCookies(call)).sessions;
  if (!newest || !holdsSession(call, newest)) return undefined;

  checkCsrf(call, newest.id);
  return newest.id;
}

/** Postern's own pages can sign a browser out while it has no session in their application. */
async function leaveByBrowserCookie(call: HttpCall): Promise<boolean> {
  const browser = await findAnyBrowserSession(call, readBrowserToken(call));

  // The caller's session may be of another account, which this one's history must not name.
  const hasEnded =
    browser !== null && (await signBrowserOut({ ...call, actor: anonymous }, browser));
  clearBrowserCookie(call);
  return hasEnded;
}

/** Signs out of all applications. It succeeds only if the request shows which browser is meant. */
export async function signOutOfBrowser(
  call: HttpCall,
  refreshToken?: string | null,
): Promise<void> {
  if (refreshToken != null) return revokeRefreshToken(call, refreshToken, leaveBrowser);

  const id = await presentedSessionId(call);
  if (!id && !isOwnPage(call)) throw unauthenticated();

  const bySession = id && (await leaveBrowser(call, { id, applicationId: call.application.id }));
  const byCookie = isOwnPage(call) && (await leaveByBrowserCookie(call));
  await leaveCookies(call, id);

  if (!(bySession || byCookie)) await limitEmptySignOut(call, id);
}
