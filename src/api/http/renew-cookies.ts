import type { AccessToken } from '../../core/sessions/access-token.ts';
import { renewAccess } from '../../core/sessions/refresh/renew-access.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { readSessionCookies } from './cookies/cookie-sessions.ts';
import {
  clearSuccessorCookies,
  cookieExpiry,
  setCookie,
  setSuccessorCookie,
} from './cookies/write-cookies.ts';
import { checkCsrf, csrfTokenOf } from './csrf.ts';
import { deliverAccess } from './deliver-tokens.ts';
import type { HttpCall } from './http-call.ts';

/** Renews the session in the cookies. It never replaces the refresh cookie, so it may arrive late. */
export async function renewCookies(call: HttpCall): Promise<AccessToken> {
  const [newest] = (await readSessionCookies(call)).sessions;
  if (newest?.refreshToken === undefined) throw invalidToken('session');
  checkCsrf(call, newest.id);

  const { successor, ...access } = await renewAccess(call, newest.refreshToken);
  clearSuccessorCookies(call, [newest.refreshToken, successor]);

  if (successor) {
    const expires = cookieExpiry(access.actor.session);
    setSuccessorCookie(call, successor, expires);
    setCookie(call, 'csrf', csrfTokenOf(call, newest.id), expires);
  }
  // With no new access cookie, the very next request renews again and so spends the old token.
  return deliverAccess(call, access, successor === undefined);
}
