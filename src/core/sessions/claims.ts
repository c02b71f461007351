import { unixSeconds } from '../../platform/clock.ts';
import type { Call } from '../call/call.ts';
import { grantClaims } from './grant-claims.ts';
import { organizationClaims } from './organization-claims.ts';
import type { TokenHolder } from './read-sessions.ts';

/** Returns the claims of a user's access token. Postern itself never reads authority from them. */
export function claimsOf(call: Call, actor: TokenHolder): Record<string, unknown> {
  const { user, session } = actor;

  return {
    sub: user.id,
    sid: session.id,
    ...(session.access
      ? grantClaims(call, actor, session.access)
      : organizationClaims(call.config, actor, actor.membership)),
    email_verified: user.emailVerified,
    mfa: session.mfa,
    amr: session.amr,
    auth_time: unixSeconds(session.authTime),
    did: session.deviceId ?? undefined,
    rev: actor.revision,
  };
}
