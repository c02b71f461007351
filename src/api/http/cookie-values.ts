import type { FastifyRequest } from 'fastify';
import type { Application } from '../../core/applications/application.ts';

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'trust';

/** Returns a cookie's name. It is specific to the application, since several may share a host. */
export function cookieName(application: Application, kind: CookieKind): string {
  return application.isDefault ? `postern_${kind}` : `postern_${kind}_${application.id}`;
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
