import { z } from 'zod';
import { keepChanges } from '../../../db/database.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict, PosternError } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import {
  base64url,
  beginCeremony,
  ceremonyKind,
  credentialFields,
  describeCredentials,
  endCeremony,
  type Holder,
  NOT_A_CREDENTIAL,
} from './ceremony.ts';
import { currentRelyingPartyId } from './relying-party.ts';

const authenticationCeremony = ceremonyKind('passkey-authentication');

/**
 * The holder for a sign-in that starts with a passkey, where the user is not yet known. The passkey
 * is then the only proof, so user verification is required.
 */
export const anyHolder: Holder = { userId: null, boundTo: 'sign-in' };

// The user is found by the credential id. The user handle is ignored, since an import outdates it.
export const assertion = z.object(
  {
    ...credentialFields,
    response: z.object({
      clientDataJSON: base64url,
      authenticatorData: base64url,
      signature: base64url,
    }),
  },
  NOT_A_CREDENTIAL,
);

export type Assertion = z.output<typeof assertion>;

/** Throwing this error still commits the transaction, so the challenge stays used up. */
export function invalidPasskey(): Error {
  return keepChanges(new PosternError('INVALID_CREDENTIALS', errorTexts.wrongPasskey()));
}

export async function requestOptions(
  call: Call,
  holder: Holder,
  factors: Factor[] = [],
): Promise<object> {
  const { generateAuthenticationOptions } = await import('@simplewebauthn/server');
  const rpID = currentRelyingPartyId(call);

  const allowCredentials = describeCredentials(factors, rpID);
  if (holder.userId && allowCredentials.length === 0) {
    throw conflict('NO_PASSKEY', errorTexts.noPasskey({ domain: rpID }));
  }

  return generateAuthenticationOptions({
    ...(await beginCeremony(call, authenticationCeremony, holder)),
    allowCredentials,
    userVerification: holder.userId ? 'preferred' : 'required',
  });
}

/** Returns the factor that signed the challenge, or null. The factors' user must be locked. */
export async function verifyAssertion(
  tx: Call,
  holder: Holder,
  factors: Factor[],
  response: Assertion,
): Promise<Factor | null> {
  const { verifyAuthenticationResponse } = await import('@simplewebauthn/server');
  const { clientDataJSON } = response.response;
  const expected = await endCeremony(tx, authenticationCeremony, holder, clientDataJSON);

  const factor = factors.find(({ credentialId }) => credentialId === response.id);
  if (!factor?.publicKey || factor.relyingPartyId !== expected.expectedRPID) return null;

  // A passkey can sign in alone only if it has verified its user before. Someone who finds a
  // security key that has no PIN can set one, so a new PIN proves nothing.
  const alone = holder.userId === null;
  if (alone && !factor.userVerified) return null;

  const result = await verifyAuthenticationResponse({
    ...expected,
    response,
    requireUserVerification: alone,
    credential: {
      id: response.id,
      publicKey: new Uint8Array(Buffer.from(factor.publicKey, 'base64url')),
      counter: factor.signCount ?? 0,
    },
  }).catch(() => null);
  if (!result?.verified) return null;

  const { newCounter: signCount, credentialBackedUp: backedUp } = result.authenticationInfo;
  const userVerified = factor.userVerified || result.authenticationInfo.userVerified;
  const changes = { signCount, backedUp, userVerified, lastUsedAt: tx.clock.now() };
  await tx.db.em.nativeUpdate(Factor, factor.id, changes);
  return { ...factor, ...changes };
}
