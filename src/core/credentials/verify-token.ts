import { compactVerify, decodeJwt, decodeProtectedHeader } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { perRuntime } from '../../db/runtime.ts';
import { unixSeconds } from '../../platform/clock.ts';
import { PosternError, unauthenticated } from '../../platform/errors/errors.ts';
import type { UsableKey } from '../../platform/keys/key-ring.ts';
import type { Call } from '../call/call.ts';
import { ACCESS_TOKEN_TYPE } from '../sessions/access-token.ts';
import { API_KEY_METHOD } from './authenticate-api-key.ts';

const MAX_REMEMBERED_TOKENS = 10_000;

/**
 * The token cache is keyed by this many characters from the end of the signature, because hashing a
 * whole token is slow. A hit is then compared with the whole token.
 */
const TAIL_LENGTH = 32;

const signedClaims = z.object({
  iss: z.string(),
  client_id: z.string(),
  sid: z.string(),
  amr: z.array(z.string()),
  iat: z.number(),
  exp: z.number(),
});

type VerifiedToken = z.output<typeof signedClaims> & { token: string; kid: string };

export interface SessionToken {
  sessionId: string;
  issuedAt: number;
  expired: boolean;
}

/** Caches only the signature check. The key, the expiry and the session are checked every time. */
const verifiedTokensOf = perRuntime(
  () => new LRUCache<string, VerifiedToken>({ max: MAX_REMEMBERED_TOKENS }),
);

async function verifySignature(
  token: string,
  keys: ReadonlyMap<string, UsableKey>,
): Promise<VerifiedToken | undefined> {
  try {
    const { kid = '', typ } = decodeProtectedHeader(token);
    const key = keys.get(kid);
    if (!key || typ !== ACCESS_TOKEN_TYPE) return undefined;

    const { payload } = await compactVerify(token, key.publicKey, { algorithms: [key.algorithm] });
    return { ...signedClaims.parse(JSON.parse(Buffer.from(payload).toString())), token, kid };
  } catch {
    return undefined;
  }
}

export function tokenExpired(): PosternError {
  return new PosternError('TOKEN_EXPIRED', 'The access token has expired.');
}

/**
 * Returns whether a token has expired and its signing key is no longer published. A session can
 * outlive that key. The token cannot be verified then, but trusting its expiry gives no access, and
 * TOKEN_EXPIRED tells the caller to refresh rather than sign out.
 */
function expiredWithItsKey(
  call: Call,
  token: string,
  keys: ReadonlyMap<string, UsableKey>,
): boolean {
  try {
    const { kid } = decodeProtectedHeader(token);
    const { iss, exp = Infinity } = decodeJwt(token);
    const keyIsGone = kid !== undefined && !keys.has(kid);
    return keyIsGone && iss === call.config.publicUrl && exp <= unixSeconds(call.clock.now());
  } catch {
    return false;
  }
}

/** Returns a token's claims if a published key has signed it. Nothing else is checked. */
export async function readSigned(call: Call, token: string): Promise<VerifiedToken | undefined> {
  const remembered = verifiedTokensOf(call);
  const keys = await call.keyRing.published();

  const tail = token.slice(-TAIL_LENGTH);
  let verified = remembered.get(tail);
  if (verified?.token !== token) {
    verified = await verifySignature(token, keys);
    if (verified) remembered.set(tail, verified);
  }
  return verified && keys.has(verified.kid) ? verified : undefined;
}

/**
 * Returns which session of this application an access token was issued for. It authenticates
 * nobody: the token may have expired or be from before the public URL changed.
 */
export async function readSessionToken(call: Call, token: string): Promise<SessionToken | null> {
  const signed = await readSigned(call, token);
  if (signed?.client_id !== call.application.id || signed.amr[0] === API_KEY_METHOD) return null;

  const expired = signed.exp <= unixSeconds(call.clock.now());
  return { sessionId: signed.sid, issuedAt: signed.iat, expired };
}

export async function verifyToken(call: Call, token: string): Promise<VerifiedToken> {
  const verified = await readSigned(call, token);

  if (verified?.iss !== call.config.publicUrl) {
    if (expiredWithItsKey(call, token, await call.keyRing.published())) throw tokenExpired();
    throw unauthenticated('The access token is not valid.');
  }
  if (verified.client_id !== call.application.id) {
    throw unauthenticated('The access token is for another application. Send X-Application-Id.');
  }
  if (verified.exp <= unixSeconds(call.clock.now())) throw tokenExpired();
  return verified;
}
