import type { TokenSize } from '../../platform/errors/errors.ts';
import { claimLimits } from './claim-limits.ts';
import type { Claims } from './claim-names.ts';

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value) ?? '');
}

export function fitsInToken(claims: Claims): boolean {
  return jsonBytes(claims) <= claimLimits.tokenBytes.max;
}

/** Measures a token's claims, and lists those that are `custom`, largest first. */
export function measureClaims(all: Claims, custom: Claims): TokenSize {
  const claims = Object.entries(custom)
    .map(([name, value]) => ({ name, bytes: jsonBytes(name) + jsonBytes(value) + ':,'.length }))
    .sort((one, other) => other.bytes - one.bytes);
  return { bytes: jsonBytes(all), limit: claimLimits.tokenBytes.max, claims };
}
