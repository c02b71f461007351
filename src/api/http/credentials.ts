import { anonymous } from '../../core/call/actor.ts';
import { adminKeyOf, signedInAs, traitsOf } from '../../core/call/actor-traits.ts';
import { authenticate } from '../../core/credentials/authenticate.ts';
import { ADMIN_KEY_PREFIX } from '../../core/credentials/authenticate-admin-key.ts';
import { bindToAdminKey } from '../../core/credentials/bind-to-admin-key.ts';
import { tokenExpired } from '../../core/credentials/verify-token.ts';
import { invalidToken, PosternError, unauthenticated } from '../../platform/errors/errors.ts';
import { readCookies, readSessionCookies } from './cookies/cookie-sessions.ts';
import { checkCsrf } from './csrf.ts';
import type { HttpCall } from './http-call.ts';
import { header } from './read-call.ts';

const SEND_AS_BEARER = 'Send "Authorization: Bearer TOKEN".';

/** Any other scheme is meant for something else, such as a proxy's Basic authentication. */
export function hasBearer({ request }: HttpCall): boolean {
  return /^bearer\b/i.test(header(request, 'authorization') ?? '');
}

export function usesAccessCookie(call: HttpCall): boolean {
  return !hasBearer(call) && readCookies(call, 'access').length > 0;
}

/** Throws if the Authorization header has a token or a key of Postern's under the wrong scheme. */
export function refuseMisplacedToken({ request }: HttpCall): void {
  const authorization = header(request, 'authorization') ?? '';
  if (/(^| )(eyJ[\w-]+\.|postern_|prt_)/.test(authorization)) throw unauthenticated(SEND_AS_BEARER);
}

/** The refusal for a credential that is limited to some queries. */
export function credentialLimitedTo(onlyQueries: readonly string[]): PosternError {
  return unauthenticated(
    `This credential works only as a bearer token for: ${onlyQueries.join(', ')}.`,
  );
}

async function readAccessCookie(call: HttpCall): Promise<string> {
  const { sessions, unknownAccess } = await readSessionCookies(call);
  const token = sessions[0]?.access?.token ?? unknownAccess;

  // Only older sessions have an access cookie. A refresh gives the newest one its own.
  if (token === undefined) throw tokenExpired();
  return token;
}

function readCredential(call: HttpCall): Promise<string> | string | undefined {
  if (usesAccessCookie(call)) return readAccessCookie(call);
  if (!hasBearer(call)) return void refuseMisplacedToken(call);

  const authorization = header(call.request, 'authorization') ?? '';
  if (!/^bearer /i.test(authorization)) throw unauthenticated(SEND_AS_BEARER);
  return authorization.slice('bearer '.length).trim();
}

/** The bearer token, if it is an admin key. */
export function presentedAdminKey(request: HttpCall['request']): string | undefined {
  const token = /^bearer +(\S+)/i.exec(header(request, 'authorization') ?? '')?.[1];
  return token?.startsWith(ADMIN_KEY_PREFIX) ? token : undefined;
}

/**
 * Authenticates the request, and sets either `actor` or `credentialError`. An outage is thrown
 * instead, because it does not show whether the credential is valid.
 */
export async function identifyCaller(call: HttpCall, isMutation: boolean): Promise<void> {
  call.actor = anonymous;
  call.credentialError = null;

  try {
    const credential = await readCredential(call);
    if (credential === undefined) return;

    const actor = await authenticate(call, credential);
    const { onlyQueries } = traitsOf(actor);
    if (onlyQueries && (isMutation || usesAccessCookie(call)))
      throw credentialLimitedTo(onlyQueries);

    const adminKey = adminKeyOf(actor);
    if (adminKey && usesAccessCookie(call)) throw unauthenticated(SEND_AS_BEARER);
    if (adminKey && isMutation) call.db = bindToAdminKey(call, adminKey.id);

    if (isMutation && usesAccessCookie(call)) {
      const session = signedInAs(actor)?.session;
      if (!session) throw unauthenticated('The cookie holds no session.');
      checkCsrf(call, session.id);
    }
    call.actor = actor;
  } catch (error) {
    if (!(error instanceof PosternError) || error.code === 'UNAVAILABLE') throw error;
    call.credentialError = error;
  }
}

/**
 * Returns the refresh token from the input, or else from the cookie, which needs the CSRF token.
 */
export async function presentedRefreshToken(
  call: HttpCall,
  input?: { refreshToken?: string | null } | null,
): Promise<{ token: string; fromCookie: boolean }> {
  if (input?.refreshToken != null) return { token: input.refreshToken, fromCookie: false };

  const { sessions, hasForeign } = await readSessionCookies(call);
  const [newest] = sessions;
  if (newest?.refreshToken === undefined) {
    throw hasForeign
      ? invalidToken('session')
      : unauthenticated('Send a refresh token, or its cookie.');
  }

  checkCsrf(call, newest.id);
  return { token: newest.refreshToken, fromCookie: true };
}
