import type { FastifyRequest } from 'fastify';
import type { Application } from '../../core/applications/application.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';

const TAG_LENGTH = 8;
/** A browser holds one or two, and more only after slow responses. */
const MAX_SUCCESSORS = 16;

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'trust';

/** Returns a cookie's name. It is specific to the application, since several may share a host. */
export function cookieName(application: Application, kind: CookieKind): string {
  return application.isDefault ? `postern_${kind}` : `postern_${kind}_${application.id}`;
}

/**
 * A refresh token that `renewAccess` offers goes in a cookie whose name is the refresh cookie's, a dot
 * and a tag of its own. So a slow response cannot put an older token in the place of a newer one.
 */
export function successorName(application: Application, token: string): string {
  return `${cookieName(application, 'refresh')}.${hashToken(token).slice(0, TAG_LENGTH)}`;
}

export function successorNames(request: FastifyRequest, application: Application): string[] {
  const start = `${cookieName(application, 'refresh')}.`;
  return Object.keys(request.cookies)
    .filter((name) => name.startsWith(start) && /^[\w.-]+$/.test(name))
    .slice(0, MAX_SUCCESSORS);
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
