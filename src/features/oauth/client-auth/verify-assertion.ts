import { compactVerify, decodeJwt, errors } from 'jose';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { type Endpoint, endpointUrl } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { addUse } from '../../../core/throttles.ts';
import { unixSeconds } from '../../../platform/clock.ts';
import { type KeySet, keysOf } from './client-keys.ts';
import { clientLimits } from './client-limits.ts';

export const assertionAlgorithms = [
  ...['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'],
  ...['ES256', 'ES384', 'ES512', 'EdDSA', 'Ed25519'],
];

const assertionClaims = z.object({
  iss: z.string(),
  aud: z.union([z.string(), z.array(z.string()).min(1)]),
  jti: z.string().min(1),
  exp: z.number(),
  nbf: z.number().optional(),
});

type Claims = z.output<typeof assertionClaims>;

function refusal(fault: string): OAuthError {
  return new OAuthError('invalid_client', `The assertion ${fault}.`);
}

function readClaims(assertion: string): Claims {
  const { data, error } = assertionClaims.safeParse(decodeJwt(assertion));
  if (data) return data;
  throw refusal(`has no valid ${String(error.issues[0]?.path[0])}`);
}

/** An assertion that also names another server could have been passed on by that server. */
function checkAudience({ config }: Call, { aud }: Claims, endpoint: Endpoint): void {
  const ours = [config.publicUrl, endpointUrl(config, 'token'), endpointUrl(config, endpoint)];
  if ([aud].flat().every((audience) => ours.includes(audience))) return;
  throw refusal('must have the issuer as its only aud');
}

function checkTimes({ clock }: Call, { exp, nbf = 0 }: Claims): void {
  const now = unixSeconds(clock.now());
  const skew = clientLimits.clockSkewSeconds.max;
  const longest = clientLimits.assertionSeconds.max;

  if (exp <= now - skew) throw refusal('has expired');
  if (nbf > now + skew) throw refusal('is not valid yet');
  if (exp > now + longest + skew) throw refusal(`must expire within ${longest} seconds`);
}

/** An assertion without a `kid` may fit several keys, and the first few are then tried. */
async function isSignedBy(keys: KeySet, assertion: string): Promise<boolean> {
  const options = { algorithms: assertionAlgorithms };
  try {
    await compactVerify(assertion, keys, options);
    return true;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) return false;

    let tries = 0;
    for await (const key of error) {
      if (await compactVerify(assertion, key, options).catch(() => null)) return true;
      if (++tries === clientLimits.keysTried.max) break;
    }
    return false;
  }
}

async function checkSignature(call: Call, client: Client, assertion: string): Promise<void> {
  const keys = await keysOf(call, client);
  if (await isSignedBy(keys, assertion)) return;

  // The client may have rotated its keys since they were fetched.
  const newest = client.jwksUrl ? await keysOf(call, client, true) : keys;
  if (newest !== keys && (await isSignedBy(newest, assertion))) return;
  throw refusal('is not signed by a key of the client');
}

/** Checks a `private_key_jwt` assertion (RFC 7523) whose `sub` named this client, and uses it up. */
export async function verifyAssertion(
  call: Call,
  client: Client,
  assertion: string,
  endpoint: Endpoint,
): Promise<void> {
  const claims = readClaims(assertion);
  if (claims.iss !== client.publicId) throw refusal('must have the client_id as its iss');
  checkAudience(call, claims, endpoint);
  checkTimes(call, claims);
  await checkSignature(call, client, assertion);

  const { count } = await addUse(call, 'clientAssertion', `${client.id}:${claims.jti}`);
  if (count > 1) throw refusal('has been used before');
}
