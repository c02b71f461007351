import type { TokenSize } from '../../platform/errors/errors.ts';
import type { Claims } from './claim-names.ts';

/**
 * Bytes of JSON that all claims of a token with custom claims share. Encoded, with a header and an
 * RSA signature, that is under 4,000 bytes, which leaves room for the name in a cookie of 4,096.
 */
export const MAX_CLAIMS_BYTES = 2650;

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value) ?? '');
}

export function fitsInToken(claims: Claims): boolean {
  return jsonBytes(claims) <= MAX_CLAIMS_BYTES;
}

/** Measures a token's claims, and lists those that are `custom`, largest first. */
export function measureClaims(all: Claims, custom: Claims): TokenSize {
  const claims = Object.entries(custom)
    .map(([name, value]) => ({ name, bytes: jsonBytes(name) + jsonBytes(value) + ':,'.length }))
    .sort((one, other) => other.bytes - one.bytes);
  return { bytes: jsonBytes(all), limit: MAX_CLAIMS_BYTES, claims };
}
