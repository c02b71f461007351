import { anonymous } from '../../core/call/actor.ts';
import { signedInAs, traitsOf } from '../../core/call/actor-traits.ts';
import { authenticate } from '../../core/credentials/authenticate.ts';
import { readRefreshToken } from '../../core/sessions/refresh/refresh-token.ts';
import { invalidToken, PosternError, unauthenticated } from '../../platform/errors/errors.ts';
import { readCookie } from './cookies.ts';
import { checkCsrf } from './csrf.ts';
import type { HttpCall } from './http-call.ts';
import { header } from './read-call.ts';

export function usesAccessCookie(call: HttpCall): boolean {
  return !header(call.request, 'authorization') && readCookie(call, 'access') !== undefined;
}

/** The refusal for a credential that is limited to some queries. */
export function credentialLimitedTo(onlyQueries: readonly string[]): PosternError {
  return unauthenticated(
    `This credential works only as a bearer token for: ${onlyQueries.join(', ')}.`,
  );
}

function readCredential(call: HttpCall): string | undefined {
  const authorization = header(call.request, 'authorization');
  if (authorization === undefined) return readCookie(call, 'access');

  if (!/^bearer /i.test(authorization))
    throw unauthenticated('Send "Authorization: Bearer TOKEN".');
  return authorization.slice('bearer '.length).trim();
}

/**
 * Authenticates the request, and sets either `actor` or `credentialError`. An outage is thrown
 * instead, because it does not show whether the credential is valid.
 */
export async function identifyCaller(call: HttpCall, isMutation: boolean): Promise<void> {
  call.actor = anonymous;
  call.credentialError = null;

  try {
    const credential = readCredential(call);
    if (credential === undefined) return;

    const actor = await authenticate(call, credential);
    const { onlyQueries } = traitsOf(actor);
    if (onlyQueries && (isMutation || usesAccessCookie(call)))
      throw credentialLimitedTo(onlyQueries);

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
export function presentedRefreshToken(
  call: HttpCall,
  input?: { refreshToken?: string | null } | null,
): { token: string; fromCookie: boolean } {
  if (input?.refreshToken != null) return { token: input.refreshToken, fromCookie: false };

  const token = readCookie(call, 'refresh');
  if (token === undefined) throw unauthenticated('Send a refresh token, or its cookie.');

  const sessionId = readRefreshToken(call.secrets, token)?.sessionId;
  if (sessionId === undefined) throw invalidToken('refresh token');
  checkCsrf(call, sessionId);
  return { token, fromCookie: true };
}
