import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import type { Runtime } from '../../../db/runtime.ts';
import { unixSeconds } from '../../../platform/clock.ts';

export const ID_TOKEN_TYPE = 'JWT';

interface Envelope {
  type: string;
  /** The client's `client_id`. */
  audience: string;
  seconds: number;
}

/** Signs an ID token or a logout token. */
export async function signForClient(
  { config, clock, db, keyRing }: Runtime,
  { type, audience, seconds }: Envelope,
  claims: Record<string, unknown>,
): Promise<string> {
  const key = await keyRing.currentForIdTokens(db.inTransaction ? db : undefined);
  const iat = unixSeconds(clock.now());
  const registered = { iss: config.publicUrl, aud: audience, iat, exp: iat + seconds };

  return new SignJWT({ ...registered, jti: randomUUID(), ...claims })
    .setProtectedHeader({ alg: key.algorithm, kid: key.kid, typ: type })
    .sign(key.privateKey);
}
