import type { AccessToken } from '../../core/sessions/access-token.ts';
import { renewAccess } from '../../core/sessions/refresh/renew-access.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { offersIn } from './cookie-values.ts';
import { readSessionCookies } from './cookies/cookie-sessions.ts';
import {
  clearOfferCookies,
  cookieExpiry,
  setCookie,
  setOfferCookie,
} from './cookies/write-cookies.ts';
import { checkCsrf, csrfTokenOf } from './csrf.ts';
import { deliverAccess } from './deliver-tokens.ts';
import type { HttpCall } from './http-call.ts';

/** Renews the session in the cookies. It never replaces the refresh cookie, so it may arrive late. */
export async function renewCookies(call: HttpCall): Promise<AccessToken> {
  const [newest] = (await readSessionCookies(call)).sessions;
  if (newest?.refreshToken === undefined) throw invalidToken('session');
  checkCsrf(call, newest.id);

  const { refreshToken } = newest;
  const held = offersIn(call.request, call.application).filter(
    ({ token }) => token === refreshToken,
  );
  const tags = held.length > 0 ? held.map(({ tag }) => tag) : [''];
  const { offer, ...access } = await renewAccess(call, refreshToken, tags);

  // The cookies that stay are set again, since the session may now last longer than they would.
  const expires = cookieExpiry(access.actor.session);
  clearOfferCookies(call, refreshToken);
  for (const kept of offer ? [offer] : held) setOfferCookie(call, kept, expires);
  setCookie(call, 'csrf', csrfTokenOf(call, newest.id), expires);

  // With no new access cookie, the very next request renews again and so spends the old token.
  return deliverAccess(call, access, offer === undefined);
}
