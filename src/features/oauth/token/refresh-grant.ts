import { allScopesOf } from '../../../core/oauth/grant.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { splitScope } from '../../../core/oauth/scopes.ts';
import type { TokenHolder } from '../../../core/sessions/read-sessions.ts';
import { refreshSession } from '../../../core/sessions/refresh/refresh-session.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import {
  currentAccess,
  type GrantPlace,
  locateGrant,
  narrowAccess,
  withAccess,
} from '../grants/current-access.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { checkResource, requireParameter, type TokenRequest } from './token-request.ts';
import { answerWithTokens, type TokenResponse } from './token-response.ts';

/** Only the access token is narrowed. The next refresh token stands for the whole grant again. */
function narrowHolder(place: GrantPlace, request: TokenRequest, holder: TokenHolder): TokenHolder {
  const granted = holder.session.access;
  if (!granted) throw new Error('A grant has no access.');

  const current = currentAccess(place, granted);
  checkResource(request, current.audience);

  const asked = request.scope?.trim() ? splitScope(request.scope) : allScopesOf(granted);
  if (!asked.every((scope) => allScopesOf(granted).includes(scope))) {
    throw new OAuthError('invalid_scope', 'A refresh may ask only for scopes that were granted.');
  }
  return withAccess(holder, narrowAccess(current, asked));
}

export async function refreshGrant(
  call: ClientCall,
  request: TokenRequest,
): Promise<TokenResponse> {
  const refreshToken = requireParameter(request, 'refresh_token');
  const token = readRefreshToken(call.secrets, refreshToken, call.client.id);
  if (!token) {
    throw new OAuthError('invalid_grant', 'The refresh token was not issued to this client.');
  }

  const place = await locateGrant(call, call.client, token.sessionId);
  if (!place) throw new OAuthError('invalid_grant', 'The grant has ended.');

  const signedIn = await refreshSession(place.call, refreshToken, async (holder) =>
    narrowHolder(place, request, holder),
  );
  return answerWithTokens(place.call, signedIn);
}
