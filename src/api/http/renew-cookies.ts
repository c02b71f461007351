import type { AccessToken } from '../../core/sessions/access-token.ts';
import type { HeldTokens, Offer } from '../../core/sessions/refresh/offers.ts';
import { type RefreshToken, readRefreshToken } from '../../core/sessions/refresh/refresh-token.ts';
import { renewAccess } from '../../core/sessions/refresh/renew-access.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { offersIn } from './cookie-values.ts';
import { readCookies, readSessionCookies } from './cookies/cookie-sessions.ts';
import {
  clearOfferCookies,
  cookieExpiry,
  setCookie,
  setOfferCookie,
} from './cookies/write-cookies.ts';
import { checkCsrf, csrfTokenOf } from './csrf.ts';
import { deliverAccess } from './deliver-tokens.ts';
import type { HttpCall } from './http-call.ts';

/** Reads the latest tokens of the newest session in the cookies, and the offers among them. */
async function readHeld(call: HttpCall): Promise<HeldTokens & { offers: Offer[] }> {
  const [newest] = (await readSessionCookies(call)).sessions;
  const token = readRefreshToken(call.secrets, newest?.refreshToken ?? '');
  if (!token) throw invalidToken('session');

  const readIfLatest = (text: string): RefreshToken[] => {
    const read = readRefreshToken(call.secrets, text);
    return read?.sessionId === token.sessionId && read.generation === token.generation
      ? [read]
      : [];
  };
  const offers = offersIn(call.request, call.application).filter(
    (offer) => readIfLatest(offer.token).length > 0,
  );
  const texts = [...readCookies(call, 'refresh'), ...offers.map((offer) => offer.token)];

  return { token, ofGeneration: texts.flatMap(readIfLatest), access: newest?.access, offers };
}

/** Renews the session in the cookies. It never replaces the refresh cookie, so it may arrive late. */
export async function renewCookies(call: HttpCall): Promise<AccessToken> {
  const { offers, ...held } = await readHeld(call);
  const { sessionId } = held.token;
  checkCsrf(call, sessionId);

  const { offer, ...access } = await renewAccess(call, held);

  // The cookies that stay are set again, since the session may now last longer than they would.
  const expires = cookieExpiry(access.actor.session);
  clearOfferCookies(call, offers);
  for (const kept of offer ? [offer] : offers) setOfferCookie(call, kept, expires);
  setCookie(call, 'csrf', csrfTokenOf(call, sessionId), expires);

  // With no new access cookie, the very next request renews again and so spends the old token.
  return deliverAccess(call, access, offer === undefined);
}
