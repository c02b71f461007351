import { z } from 'zod';
import type { Factor } from '../../../db/entities/factor.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { issueText } from '../../../platform/formats/issue-text.ts';
import type { Call } from '../../call/call.ts';
import { type ChallengeKind, issueChallenge, spendChallenge } from '../../challenges.ts';
import { currentRelyingPartyId, originsOf } from './relying-party.ts';

const SECONDS = 5 * MINUTE;

const ceremonyData = z.object({ relyingPartyId: z.string(), boundTo: z.string() });

type CeremonyKind = ChallengeKind<z.output<typeof ceremonyData>>;

/**
 * Who may finish a ceremony. `boundTo` is the id of a ticket or a session, or a fixed word if
 * anyone may.
 */
export interface Holder {
  userId: string | null;
  boundTo: string;
}

export function ceremonyKind(purpose: string): CeremonyKind {
  const noun = 'attempt';
  return { purpose, noun, seconds: SECONDS, scope: 'application', data: ceremonyData };
}

export const base64url = z
  .base64url(untranslated('Must be base64url.'))
  .min(1, issueText(errorTexts.empty()));

/** The fields that registration and authentication responses share. Extensions are ignored. */
export const credentialFields = {
  id: base64url.max(1364, untranslated('Must be at most 1023 bytes.')),
  rawId: base64url,
  type: z.literal('public-key'),
  clientExtensionResults: z.object({}).default({}),
};

export const NOT_A_CREDENTIAL = untranslated("Must be the browser's credential, as a JSON object.");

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

/**
 * Starts a WebAuthn ceremony. Its challenge is a one-time token, so the challenge in the browser's
 * response identifies the ceremony.
 */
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

/** Uses up the challenge in a browser's response, and returns the values to verify it against. */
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
