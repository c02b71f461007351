import { findApplication } from '../../../core/applications/application.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import { Session } from '../../../db/entities/session.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { hasExpired, isMachineToken, readClientToken } from '../grants/live-grant.ts';
import type { ClientCall } from '../grants/open-grant.ts';

/** A spent or expired token counts too: a client that signs out may hold no newer one. */
async function grantNamedBy(
  call: ClientCall,
  token: string,
): Promise<{ id: string; familyHash?: string } | null> {
  const refresh = readRefreshToken(call.secrets, token, call.client.id);
  if (refresh) return { id: refresh.sessionId, familyHash: hashToken(refresh.family) };

  const claims = await readClientToken(call, token);
  if (claims?.client_id !== call.client.publicId) return null;
  if (!isMachineToken(claims)) return { id: claims.sid };
  if (hasExpired(call, claims)) return null;

  const why = 'A client_credentials token lasts until it expires or its client is turned off.';
  throw new OAuthError('unsupported_token_type', why);
}

/**
 * RFC 7009. Either kind of token ends its whole grant. One that is unknown, or another client's,
 * changes nothing and gets the same answer.
 */
export async function revokeToken(call: ClientCall, token: string): Promise<undefined> {
  const named = await grantNamedBy(call, token);
  const grant =
    named && (await call.db.em.findOne(Session, { ...named, clientId: call.client.id }));
  const application = grant && (await findApplication(call, grant.applicationId));
  if (!grant || !application) return;

  await revokeSessions({ ...call, application }, { id: grant.id }, 'revoked_by_client');
}
