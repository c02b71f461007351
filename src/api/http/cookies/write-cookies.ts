import type { LiveSession } from '../../../core/call/actor.ts';
import type { Offer } from '../../../core/sessions/refresh/offers.ts';
import { type CookieKind, cookieName, offerCookieName, offersIn } from '../cookie-values.ts';
import type { HttpCall } from '../http-call.ts';
import { type CookieScope, currentScope, formerScopes } from './cookie-scopes.ts';
import { readCookies } from './cookie-sessions.ts';

const SESSION_COOKIES = ['access', 'refresh', 'csrf'] as const;

function writeCookie(
  call: HttpCall,
  kind: CookieKind,
  value: string,
  placement: CookieScope & { maxAge?: number },
  name = cookieName(call.application, kind),
): void {
  const { reply, trail, config } = call;
  const secure = config.publicUrl.startsWith('https:');
  const options = { ...placement, httpOnly: kind !== 'csrf', sameSite: 'lax', secure } as const;

  reply.setCookie(name, value, options);
  trail?.cookiesSet.push({
    name,
    value,
    header: reply.server.serializeCookie(name, value, options),
  });
}

function placementOf(call: HttpCall, kind: CookieKind, expires?: Date) {
  const maxAge = expires && Math.floor((expires.getTime() - call.clock.now().getTime()) / 1000);
  return { ...currentScope(call.config, kind), maxAge };
}

/** Sets a cookie. Without `expires`, the browser deletes it when it closes. */
export function setCookie(call: HttpCall, kind: CookieKind, value: string, expires?: Date): void {
  writeCookie(call, kind, value, placementOf(call, kind, expires));
}

export function setOfferCookie(call: HttpCall, { tag, token }: Offer, expires?: Date): void {
  const name = offerCookieName(call.application, tag);
  writeCookie(call, 'refresh', token, placementOf(call, 'refresh', expires), name);
}

/** Removes the request's offers, but for those that are `kept`. */
export function clearOfferCookies(call: HttpCall, kept: Offer[] = []): void {
  for (const { tag } of offersIn(call.request, call.application)) {
    if (kept.some((offer) => offer.tag === tag)) continue;

    const name = offerCookieName(call.application, tag);
    writeCookie(call, 'refresh', '', { ...currentScope(call.config, 'refresh'), maxAge: 0 }, name);
  }
}

/**
 * Returns when a session's cookies expire. The access cookie outlives its token, so that a late
 * request gets TOKEN_EXPIRED instead of being treated as anonymous.
 */
export function cookieExpiry(session: LiveSession): Date | undefined {
  return session.rememberMe ? session.expiresAt : undefined;
}

/**
 * Removes the session cookies that earlier settings may have left. Call it before setting new ones,
 * since some browsers take a host's own cookie and one for the domain of that name to be the same.
 */
export function clearFormerCookies(call: HttpCall): void {
  for (const kind of SESSION_COOKIES) {
    for (const scope of formerScopes(call.config, kind)) {
      writeCookie(call, kind, '', { ...scope, maxAge: 0 });
    }
  }
}

export function clearCurrentCookies(call: HttpCall): void {
  clearOfferCookies(call);
  for (const kind of SESSION_COOKIES) {
    if (readCookies(call, kind).length === 0) continue;
    writeCookie(call, kind, '', { ...currentScope(call.config, kind), maxAge: 0 });
  }
}
