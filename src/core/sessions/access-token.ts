import { SignJWT } from 'jose';
import { transaction } from '../../db/database.ts';
import { unixSeconds } from '../../platform/clock.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import type { UserActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { hasCustomClaims } from '../claims/custom-claims.ts';
import { hookOf } from '../hooks/question.ts';
import { claimsOf } from './claims.ts';
import { findTokenHolder, type TokenHolder } from './read-sessions.ts';
import { claimsWithCustom, withStandardClaims } from './token-claims.ts';

export const ACCESS_TOKEN_TYPE = 'at+jwt';

export interface AccessToken {
  accessToken: string;
  expiresIn: number;
}

export interface IssuedAccess extends AccessToken {
  actor: UserActor;
}

/**
 * Signs an RFC 9068 access token. It expires no later than `notAfter`, which is when its session or
 * API key expires.
 */
export async function signAccessToken(
  call: Call,
  claims: Record<string, unknown>,
  notAfter: Date | null,
): Promise<AccessToken> {
  const { application, config, db } = call;
  const key = await call.keyRing.current(db.inTransaction ? db : undefined);

  const iat = unixSeconds(call.clock.now());
  const ttl = application.policy.accessTokenTtl ?? config.accessTokenTtl;
  const exp = notAfter ? Math.min(iat + ttl, unixSeconds(notAfter)) : iat + ttl;

  const accessToken = await new SignJWT(withStandardClaims(call, claims, iat, exp))
    .setProtectedHeader({ alg: key.algorithm, kid: key.kid, typ: ACCESS_TOKEN_TYPE })
    .sign(key.privateKey);

  return { accessToken, expiresIn: exp - iat };
}

export function signUserToken(call: Call, holder: TokenHolder): Promise<AccessToken> {
  const { expiresAt } = holder.session;
  if (!hasCustomClaims(call)) return signAccessToken(call, claimsOf(call, holder), expiresAt);

  return claimsWithCustom(call, holder).then((claims) => signAccessToken(call, claims, expiresAt));
}

/**
 * Issues an access token from the session's current state in the database. After a change that
 * outdates the session's tokens, call this only once that change has committed, or the new token
 * will be outdated too.
 */
export async function issueAccess(call: Call, sessionId: string): Promise<IssuedAccess> {
  // In a transaction, the session is read again once the hook has answered.
  if (hookOf(call, 'BEFORE_TOKEN') && !call.db.inTransaction) {
    return transaction(call, (tx) => issueAccess(tx, sessionId));
  }

  const actor = await findTokenHolder(call, sessionId);
  if (!actor) throw unauthenticated(errorTexts.sessionEnded());

  return { ...(await signUserToken(call, actor)), actor };
}
