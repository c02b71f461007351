import type { FastifyRequest } from 'fastify';
import type { Application } from '../../core/applications/application.ts';
import type { Offer } from '../../core/sessions/refresh/offers.ts';

/** A browser holds one or two, and more only after slow responses. */
const MAX_OFFERS = 16;

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'trust';

/** Returns a cookie's name. It is specific to the application, since several may share a host. */
export function cookieName(application: Application, kind: CookieKind): string {
  return application.isDefault ? `postern_${kind}` : `postern_${kind}_${application.id}`;
}

/**
 * A refresh token that `renewAccess` offers goes in a cookie whose name is the refresh cookie's, a dot
 * and the offer's tag. So a slow response cannot put an older token in the place of a newer one.
 */
export function offerCookieName(application: Application, tag: string): string {
  return `${cookieName(application, 'refresh')}.${tag}`;
}

export function offersIn({ cookies }: FastifyRequest, application: Application): Offer[] {
  const start = offerCookieName(application, '');
  return Object.keys(cookies)
    .filter((name) => name.startsWith(start) && /^[\w.-]+$/.test(name))
    .slice(0, MAX_OFFERS)
    .map((name) => ({ tag: name.slice(start.length), token: cookies[name] ?? '' }));
}

/**
 * Returns every value that the request has for a name. A browser keeps one cookie for each domain
 * and path, and sends them all without saying which is which. `request.cookies` has only the first.
 */
export function cookieValues(request: FastifyRequest, name: string): string[] {
  if (request.cookies[name] === undefined) return [];

  return (request.headers.cookie ?? '')
    .split(';')
    .filter((pair) => pair.includes(name))
    .flatMap((pair) => request.server.parseCookie(pair.trim())[name] || []);
}
