import { signedInAs, traitsOf } from '../../../core/call/actor-traits.ts';
import { MAX_KEY_LENGTH, RANDOM_KEY_LENGTH } from '../../../features/retries/limits.ts';
import type { KeyedRequest } from '../../../features/retries/take-key.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { networkOf } from '../../../platform/formats/ip-address.ts';
import { usesAccessCookie } from '../../http/credentials.ts';
import { wantsCookies } from '../../http/read-call.ts';
import type { Context } from '../context.ts';

export function checkKey(key: string): void {
  if (key.length <= MAX_KEY_LENGTH && /^[\x20-\x7e]+$/.test(key)) return;

  throw badInput(
    'Idempotency-Key',
    `Must be at most ${MAX_KEY_LENGTH} printable ASCII characters.`,
  );
}

/**
 * Returns what identifies the caller for an Idempotency-Key. A session keeps its identity when its
 * token is refreshed. An anonymous caller is identified by User-Agent and IP network. The network
 * is left out if the key is long enough to be random, since a phone may retry from another one.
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

/**
 * Returns the hashes that identify an Idempotency-Key and its request. The key is part of both and
 * is never stored, so the hashes cannot be used to guess a password in the request.
 */
export function identifyRequest(context: Context, key: string, operation: unknown): KeyedRequest {
  const { secrets, application, actor, remote } = context;
  const caller = [application.id, callerOf(context, key), key];

  // The way of delivering tokens is part of the request, so that a replay cannot put tokens that
  // belong in cookies into the response body.
  const delivery = [wantsCookies(context), signedInAs(actor) !== null && usesAccessCookie(context)];

  // These headers prove a device's key and replace a second factor, so an anonymous retry must send
  // the same ones.
  const proofs = traitsOf(actor).credential ? [] : [remote.deviceProof, remote.trustedBrowser];

  // A `signOut` that had nothing to end must not answer for one whose token was refused.
  const { credentialError } = context;
  if (credentialError && !usesAccessCookie(context)) proofs.push(credentialError.message);
  const request = JSON.stringify([key, delivery, proofs, operation], sortKeys);

  return {
    id: secrets.keyedHash('idempotency-key', JSON.stringify(caller)),
    requestHash: secrets.keyedHash('idempotent-request', request),
  };
}
