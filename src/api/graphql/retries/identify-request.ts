import { signedInAs, traitsOf } from '../../../core/call/actor-traits.ts';
import { MAX_KEY_LENGTH, RANDOM_KEY_LENGTH } from '../../../features/retries/limits.ts';
import type { KeyedRequest } from '../../../features/retries/take-key.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { networkOf } from '../../../platform/formats/ip-address.ts';
import { usesAccessCookie } from '../../http/credentials.ts';
import { wantsCookies } from '../../http/deliver-tokens.ts';
import type { Context } from '../context.ts';

export function checkKey(key: string): void {
  if (key.length <= MAX_KEY_LENGTH && /^[\x20-\x7e]+$/.test(key)) return;

  throw badInput(
    'Idempotency-Key',
    `Must be at most ${MAX_KEY_LENGTH} printable ASCII characters.`,
  );
}

/**
 * A session stays the same caller when its token is refreshed. A stranger is known by a random
 * key, from whatever network their phone is on by then.
 */
function callerOf({ actor, remote }: Context, key: string): unknown[] {
  const { credential } = traitsOf(actor);
  if (credential) return [credential.type, credential.id];

  const network = key.length < RANDOM_KEY_LENGTH ? networkOf(remote.ip ?? '') : null;
  return ['anonymous', remote.userAgent, network];
}

function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;

  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The key goes into both hashes and is never stored, so neither helps to guess a password. */
export function identifyRequest(context: Context, key: string, operation: unknown): KeyedRequest {
  const { secrets, application, actor, remote } = context;
  const caller = [application.id, callerOf(context, key), key];

  // What came in a cookie goes back only in a cookie, so the way of delivery is part of a request.
  const delivery = [wantsCookies(context), signedInAs(actor) !== null && usesAccessCookie(context)];

  // These stand for a device's key and a second factor, so a repeat must show them again.
  const proofs = traitsOf(actor).credential ? [] : [remote.deviceProof, remote.trustedBrowser];
  const request = JSON.stringify([key, delivery, proofs, operation], sortKeys);

  return {
    id: secrets.keyedHash('idempotency-key', JSON.stringify(caller)),
    requestHash: secrets.keyedHash('idempotent-request', request),
  };
}
