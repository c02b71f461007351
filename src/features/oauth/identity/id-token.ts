import { createHash } from 'node:crypto';
import { acrOf } from '../../../core/oauth/acr.ts';
import type { IssuedAccess } from '../../../core/sessions/access-token.ts';
import { unixSeconds } from '../../../platform/clock.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { identityClaims } from './identity-claims.ts';
import { ID_TOKEN_TYPE, signForClient } from './sign-for-client.ts';

interface IdTokenOptions {
  /** That of the authorization request. A refresh has none. */
  nonce?: string | null;
  /** Those of the access token, if it has fewer than its grant. */
  scopes?: string[];
}

/** The left half of the hash that RS256 uses (OpenID Connect Core, section 3.1.3.6). */
function leftHalfHash(token: string): string {
  return createHash('sha256').update(token).digest().toString('base64url', 0, 16);
}

/** Returns the ID token that goes with a new access token, or nothing without the scope `openid`. */
export async function issueIdToken(
  call: ClientCall,
  { actor, accessToken, expiresIn }: IssuedAccess,
  { nonce, scopes = actor.session.access?.scopes ?? [] }: IdTokenOptions = {},
): Promise<string | undefined> {
  if (!scopes.includes('openid')) return undefined;

  const { session } = actor;
  const envelope = { type: ID_TOKEN_TYPE, audience: call.client.publicId, seconds: expiresIn };

  return signForClient(call, envelope, {
    ...(await identityClaims(call, actor, scopes)),
    sid: session.id,
    nonce: nonce ?? undefined,
    auth_time: unixSeconds(session.authTime),
    amr: session.amr,
    acr: acrOf(session),
    at_hash: leftHalfHash(accessToken),
  });
}
