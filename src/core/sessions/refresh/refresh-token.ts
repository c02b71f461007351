import { safeEqual } from '../../../platform/crypto/tokens.ts';
import type { Secrets } from '../../../platform/keys/secrets.ts';

/**
 * A refresh token contains its session id and generation, authenticated by a keyed hash. Postern
 * can therefore recognize any earlier token of a family, and reissue a successor, without storing a
 * row for each token. `family` is random and stored only as a hash, so even the database and the
 * secret key together are not enough to forge a token. The one exception is a code that passes a session
 * on, whose row holds a token, encrypted.
 */
export interface RefreshToken {
  sessionId: string;
  family: string;
  generation: number;
  /** The OAuth client of a grant. Its token is not genuine for any other reader. */
  clientId?: string;
  /** Set if `renewAccess` offered the token. It tells the token from others of its generation. */
  offerTag?: string;
}

const PREFIX = 'prt_';

export function writeRefreshToken(secrets: Secrets, token: RefreshToken): string {
  const body = `${token.sessionId}:${token.generation}:${token.family}`;
  const hashed = token.clientId ? `${body}:${token.clientId}` : body;
  const proof = token.offerTag
    ? `${secrets.keyedHash('offered-token', `${token.offerTag}:${hashed}`)}:${token.offerTag}`
    : secrets.keyedHash('refresh-token', hashed);
  return PREFIX + Buffer.from(`${body}:${proof}`).toString('base64url');
}

export function writeSuccessor(secrets: Secrets, token: RefreshToken, offerTag?: string): string {
  return writeRefreshToken(secrets, { ...token, generation: token.generation + 1, offerTag });
}

/** Parses and authenticates a refresh token. Returns null if Postern did not issue it. */
export function readRefreshToken(
  secrets: Secrets,
  text: string,
  clientId?: string,
): RefreshToken | null {
  const signed = Buffer.from(text.slice(PREFIX.length), 'base64url').toString();
  const [sessionId = '', generation, family = '', , offerTag] = signed.split(':');
  const token = { sessionId, family, generation: Number(generation), clientId, offerTag };

  return safeEqual(text, writeRefreshToken(secrets, token)) ? token : null;
}
