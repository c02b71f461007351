import { z } from 'zod';
import type { Factor } from '../../../db/entities/factor.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { type ChallengeKind, issueChallenge, spendChallenge } from '../../challenges.ts';
import { currentRelyingPartyId, originsOf } from './relying-party.ts';

const SECONDS = 5 * MINUTE;

const ceremonyData = z.object({ relyingPartyId: z.string(), boundTo: z.string() });

type CeremonyKind = ChallengeKind<z.output<typeof ceremonyData>>;

/** Who may finish a ceremony: the id of a ticket or a session, or a fixed word for anyone. */
export interface Holder {
  userId: string | null;
  boundTo: string;
}

export function ceremonyKind(purpose: string): CeremonyKind {
  const noun = 'passkey challenge';
  return { purpose, noun, seconds: SECONDS, scope: 'application', data: ceremonyData };
}

export const base64url = z.base64url('Must be base64url.').min(1, 'Must not be empty.');

/** What registration and authentication answers share. Extension results are not used. */
export const credentialFields = {
  id: base64url.max(1364, 'Must be at most 1023 bytes.'),
  rawId: base64url,
  type: z.literal('public-key'),
  clientExtensionResults: z.object({}).default({}),
};

export const NOT_A_CREDENTIAL = "Must be the browser's credential, as a JSON object.";

export function describeCredentials(
  factors: Factor[],
  rpID: string,
): { id: string; transports?: string[] }[] {
  return factors.flatMap(({ credentialId, relyingPartyId, transports }) =>
    credentialId && relyingPartyId === rpID
      ? [{ id: credentialId, transports: transports ?? undefined }]
      : [],
  );
}

/** The WebAuthn challenge is a one-time token, so the browser's answer names its own ceremony. */
export async function beginCeremony(
  call: Call,
  kind: CeremonyKind,
  { userId, boundTo }: Holder,
): Promise<{ rpID: string; challenge: Uint8Array<ArrayBuffer>; timeout: number }> {
  const relyingPartyId = currentRelyingPartyId(call);
  const token = await issueChallenge(call, kind, userId, { relyingPartyId, boundTo });

  const challenge = new Uint8Array(Buffer.from(token, 'base64url'));
  return { rpID: relyingPartyId, challenge, timeout: SECONDS * 1000 };
}

function challengeIn(clientDataJSON: string): string {
  try {
    return String(JSON.parse(Buffer.from(clientDataJSON, 'base64url').toString()).challenge);
  } catch {
    return '';
  }
}

/** Spends the challenge that an answer names, and gives what the answer must then match. */
export async function endCeremony(
  tx: Call,
  kind: CeremonyKind,
  holder: Holder,
  clientDataJSON: string,
): Promise<{ expectedChallenge: string; expectedRPID: string; expectedOrigin: string[] }> {
  const expectedChallenge = challengeIn(clientDataJSON);
  const { userId, data } = await spendChallenge(tx, kind, expectedChallenge);
  if (userId !== holder.userId || data.boundTo !== holder.boundTo) throw invalidToken(kind.noun);

  const expectedRPID = data.relyingPartyId;
  return { expectedChallenge, expectedRPID, expectedOrigin: originsOf(tx, expectedRPID) };
}
