import { z } from 'zod';
import type { Factor } from '../../../db/entities/factor.ts';
import type { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import {
  base64url,
  beginCeremony,
  ceremonyKind,
  credentialFields,
  describeCredentials,
  endCeremony,
  NOT_A_CREDENTIAL,
} from './ceremony.ts';

export const registrationCeremony = ceremonyKind('passkey-registration');

/** EdDSA, ES256 and RS256, by their COSE numbers. */
const supportedAlgorithmIDs = [-8, -7, -257];

export const attestation = z.object(
  {
    ...credentialFields,
    response: z.object({
      clientDataJSON: base64url,
      attestationObject: base64url,
      transports: z
        .array(z.string().regex(/^[a-z-]{1,32}$/))
        .max(10)
        .optional(),
    }),
  },
  NOT_A_CREDENTIAL,
);

export type NewPasskey = Pick<
  Factor,
  'relyingPartyId' | 'publicKey' | 'signCount' | 'transports' | 'backedUp' | 'userVerified'
> & { credentialId: string };

export async function creationOptions(
  call: Call,
  { user, boundTo }: { user: User; boundTo: string },
  factors: Factor[],
): Promise<object> {
  const { generateRegistrationOptions } = await import('@simplewebauthn/server');
  const ceremony = await beginCeremony(call, registrationCeremony, { userId: user.id, boundTo });

  return generateRegistrationOptions({
    ...ceremony,
    rpName: call.application.name,
    userID: new TextEncoder().encode(user.id),
    userName: user.email,
    userDisplayName: user.displayName ?? user.email,
    excludeCredentials: describeCredentials(factors, ceremony.rpID),
    // Neither is required, since a basic security key supports neither but is a good second factor.
    authenticatorSelection: { residentKey: 'preferred', userVerification: 'preferred' },
    supportedAlgorithmIDs,
  });
}

export async function verifyAttestation(
  tx: Call,
  { user, boundTo }: { user: User; boundTo: string },
  response: z.output<typeof attestation>,
): Promise<NewPasskey> {
  const { verifyRegistrationResponse } = await import('@simplewebauthn/server');
  const { decodeAttestationObject } = await import('@simplewebauthn/server/helpers');
  const { clientDataJSON, attestationObject, transports } = response.response;
  const holder = { userId: user.id, boundTo };
  const expected = await endCeremony(tx, registrationCeremony, holder, clientDataJSON);

  try {
    // Reject attestation certificates. Postern does not ask for them, and verifying their chain
    // would fetch whatever URLs they contain.
    const decoded = decodeAttestationObject(
      new Uint8Array(Buffer.from(attestationObject, 'base64url')),
    );
    const format = decoded.get('fmt');
    const selfSigned = format === 'packed' && !decoded.get('attStmt').get('x5c');
    if (format !== 'none' && !selfSigned) throw new Error('It carries attestation certificates');

    const { registrationInfo } = await verifyRegistrationResponse({
      ...expected,
      response,
      supportedAlgorithmIDs,
      requireUserVerification: false,
    });
    if (registrationInfo?.credential.id !== response.id) throw new Error('It does not verify');

    return {
      relyingPartyId: expected.expectedRPID,
      credentialId: response.id,
      publicKey: Buffer.from(registrationInfo.credential.publicKey).toString('base64url'),
      signCount: registrationInfo.credential.counter,
      transports: transports ?? [],
      backedUp: registrationInfo.credentialBackedUp,
      userVerified: registrationInfo.userVerified,
    };
  } catch (error) {
    throw badInput(
      'passkey',
      errorTexts.passkeyRefused({ detail: error instanceof Error ? error.message : '' }),
    );
  }
}
