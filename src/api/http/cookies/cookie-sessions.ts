import type { FastifyRequest } from 'fastify';
import { readSessionToken, type SessionToken } from '../../../core/credentials/verify-token.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import {
  type CookieKind,
  cookieName,
  cookieValues,
  offerCookieName,
  offersIn,
} from '../cookie-values.ts';
import type { HttpCall } from '../http-call.ts';

/** The latest tokens that a request's cookies have for one session, which may have ended. */
export interface CookieSession {
  id: string;
  access?: { token: string; expired: boolean; issuedAt: number };
  refreshToken?: string;
}

export interface SessionCookies {
  /** Newest first. Only the newest counts, even when it has ended and an older one has not. */
  sessions: CookieSession[];
  /** An access cookie that Postern cannot tie to a session, such as one whose key is gone. */
  unknownAccess?: string;
  /** Whether a refresh cookie is from another Postern, such as one on a parent domain. */
  hasForeign: boolean;
  hasDuplicates: boolean;
}

/** More than changes of settings can leave behind. Each costs a signature check. */
const MAX_ACCESS_COOKIES = 16;

/** Any number of a request's fields may ask for its sessions, which are worked out once. */
const sorted = new WeakMap<FastifyRequest, Promise<SessionCookies>>();

/** Returns the values of a cookie, and notes that the answer to the request depends on them. */
function readNamed(call: HttpCall, name: string): string[] {
  const values = cookieValues(call.request, name);

  if (call.trail) call.trail.cookiesRead[name] = values.join(';');
  return values;
}

export function readCookies(call: HttpCall, kind: CookieKind): string[] {
  return readNamed(call, cookieName(call.application, kind));
}

/**
 * Sorts the cookies by the session that issued them. The order in which they were sent means
 * nothing, so age is taken from what Postern has signed: session ids sort by time of sign-in.
 */
async function sortBySession(
  call: HttpCall,
  accessCookies: string[],
  refreshCookies: string[],
  successors: string[],
): Promise<SessionCookies> {
  const accessTokens: (SessionToken & { token: string })[] = [];
  let unknownAccess: string | undefined;
  for (const token of accessCookies.slice(0, MAX_ACCESS_COOKIES)) {
    const read = await readSessionToken(call, token);
    if (read) accessTokens.push({ ...read, token });
    else unknownAccess ??= token;
  }
  accessTokens.sort((a, b) => a.issuedAt - b.issuedAt);

  const refreshTokens = [...refreshCookies, ...successors]
    .flatMap((token) => {
      const read = readRefreshToken(call.secrets, token);
      return read ? { ...read, token } : [];
    })
    .sort((a, b) => a.generation - b.generation);

  const ids = new Set([...accessTokens, ...refreshTokens].map(({ sessionId }) => sessionId));
  const sessions = [...ids]
    .sort()
    .reverse()
    .map((id) => ({
      id,
      access: accessTokens.findLast(({ sessionId }) => sessionId === id),
      refreshToken: refreshTokens.findLast(({ sessionId }) => sessionId === id)?.token,
    }));

  return {
    sessions,
    unknownAccess,
    hasForeign: refreshTokens.length < refreshCookies.length + successors.length,
    hasDuplicates: accessCookies.length > 1 || refreshCookies.length > 1,
  };
}

export function readSessionCookies(call: HttpCall): Promise<SessionCookies> {
  const [access, refresh] = [readCookies(call, 'access'), readCookies(call, 'refresh')];
  const successors = offersIn(call.request, call.application).flatMap(({ tag }) =>
    readNamed(call, offerCookieName(call.application, tag)),
  );

  const cookies = sorted.get(call.request) ?? sortBySession(call, access, refresh, successors);
  sorted.set(call.request, cookies);
  return cookies;
}
