import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { unixSeconds } from '../../platform/clock.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import type { Application } from '../applications/application.ts';
import type { UserActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { claimsOf } from './claims.ts';
import { findTokenHolder } from './read-sessions.ts';

export const ACCESS_TOKEN_TYPE = 'at+jwt';
const CLAIMS_VERSION = 1;

export interface AccessToken {
  accessToken: string;
  expiresIn: number;
}

export interface IssuedAccess extends AccessToken {
  actor: UserActor;
}

export function audienceOf(application: Application): string {
  return application.policy.audience ?? application.id;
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

  const accessToken = await new SignJWT({
    iss: config.publicUrl,
    aud: audienceOf(application),
    client_id: application.id,
    jti: randomUUID(),
    iat,
    exp,
    ...claims,
    v: CLAIMS_VERSION,
  })
    .setProtectedHeader({ alg: key.algorithm, kid: key.kid, typ: ACCESS_TOKEN_TYPE })
    .sign(key.privateKey);

  return { accessToken, expiresIn: exp - iat };
}

/**
 * Issues an access token from the session's current state in the database. After a change that
 * outdates the session's tokens, call this only once that change has committed, or the new token
 * will be outdated too.
 */
export async function issueAccess(call: Call, sessionId: string): Promise<IssuedAccess> {
  const actor = await findTokenHolder(call, sessionId);
  if (!actor) throw unauthenticated(errorTexts.sessionEnded());

  const claims = claimsOf(call, actor);
  return { ...(await signAccessToken(call, claims, actor.session.expiresAt)), actor };
}
