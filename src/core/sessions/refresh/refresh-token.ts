import { safeEqual } from '../../../platform/crypto/tokens.ts';
import type { Secrets } from '../../../platform/keys/secrets.ts';

/**
 * A refresh token names its session and generation, under a keyed hash. So any earlier token of a
 * family is recognised, and a successor can be given again, with no row for each token. `family`
 * is random and stored only as a hash: the database and the secret key together forge nothing.
 */
export interface RefreshToken {
  sessionId: string;
  family: string;
  generation: number;
}

const PREFIX = 'prt_';

export function writeRefreshToken(secrets: Secrets, token: RefreshToken): string {
  const body = `${token.sessionId}:${token.generation}:${token.family}`;
  const signed = `${body}:${secrets.keyedHash('refresh-token', body)}`;
  return PREFIX + Buffer.from(signed).toString('base64url');
}

/** Null for anything that Postern did not issue. */
export function readRefreshToken(secrets: Secrets, text: string): RefreshToken | null {
  const signed = Buffer.from(text.slice(PREFIX.length), 'base64url').toString();
  const [sessionId = '', generation, family = ''] = signed.split(':');
  const token = { sessionId, family, generation: Number(generation) };

  return safeEqual(text, writeRefreshToken(secrets, token)) ? token : null;
}
