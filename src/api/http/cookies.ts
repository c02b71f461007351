import type { SerializeOptions } from '@fastify/cookie';
import type { LiveSession } from '../../core/call/actor.ts';
import { type CookieKind, cookieName } from './cookie-name.ts';
import type { HttpCall } from './http-call.ts';

function optionsOf({ config }: HttpCall, kind: CookieKind): SerializeOptions {
  return {
    httpOnly: kind !== 'csrf',
    sameSite: 'lax',
    secure: config.publicUrl.startsWith('https:'),
    domain: config.cookieDomain,
    path: kind === 'access' || kind === 'csrf' ? '/' : new URL(config.baseUrl).pathname,
  };
}

export function readCookie(call: HttpCall, kind: CookieKind): string | undefined {
  const name = cookieName(call.application, kind);
  const value = call.request.cookies[name];

  if (call.trail) call.trail.cookiesRead[name] = value ?? '';
  return value || undefined;
}

function writeCookie(call: HttpCall, kind: CookieKind, value: string, maxAge?: number): void {
  const { reply, trail } = call;
  const name = cookieName(call.application, kind);
  const options = { ...optionsOf(call, kind), maxAge };

  reply.setCookie(name, value, options);
  trail?.cookiesSet.push({
    name,
    value,
    header: reply.server.serializeCookie(name, value, options),
  });
}

/** Sets a cookie. Without `expires`, the browser deletes it when it closes. */
export function setCookie(call: HttpCall, kind: CookieKind, value: string, expires?: Date): void {
  const maxAge = expires && Math.floor((expires.getTime() - call.clock.now().getTime()) / 1000);
  writeCookie(call, kind, value, maxAge);
}

/**
 * Returns when a session's cookies expire. The access cookie outlives its token, so that a late
 * request gets TOKEN_EXPIRED instead of being treated as anonymous.
 */
export function cookieExpiry(session: LiveSession): Date | undefined {
  return session.rememberMe ? session.expiresAt : undefined;
}

export function clearSessionCookies(call: HttpCall): void {
  for (const kind of ['access', 'refresh', 'csrf'] as const) {
    if (readCookie(call, kind)) writeCookie(call, kind, '', 0);
  }
}
