import type { GraphQLResolveInfo } from 'graphql';
import { toPublicError } from '../../http/errors/public-error.ts';
import { errorLimits } from '../limits/limits.ts';

const PLAIN_TEXT = /^[ !#-[\]-~]*$/;
const DATE_BYTES = '"2030-01-31T12:00:00.000Z"'.length;

/** What every error has: the names of its members, its code and the longest request id. */
const ERROR_BYTES = 256;
const LOCATION_BYTES = '{"line":262144,"column":262144},'.length;

/** Returns the size of a value as JSON. The common values are measured without writing them. */
export function bytesOfValue(value: unknown): number {
  if (typeof value === 'string' && PLAIN_TEXT.test(value)) return value.length + 2;
  if (typeof value === 'boolean' || typeof value === 'number') return String(value).length;
  if (value instanceof Date) return DATE_BYTES;

  return Buffer.byteLength(JSON.stringify(value ?? null));
}

/** Returns a size that the error will not exceed in an answer. */
export function bytesOfError(error: unknown, { path, fieldNodes }: GraphQLResolveInfo): number {
  const { message, details } = toPublicError(error);
  const locations = Math.min(fieldNodes.length, errorLimits.locations.max);

  let bytes = ERROR_BYTES + locations * LOCATION_BYTES;
  for (let step: typeof path | undefined = path; step; step = step.prev) {
    bytes += String(step.key).length + 3;
  }
  return bytes + bytesOfValue(message) + bytesOfValue(details);
}
