import { randomInt } from 'node:crypto';
import { type Challenge, createChallenge, verifySolution } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { addUse } from '../../core/throttles.ts';
import { addSeconds, MINUTE } from '../../platform/clock.ts';
import { parseJson } from '../../platform/formats/parse-json.ts';

/** PBKDF2's iterations in one round. Making a challenge costs Postern one round. */
const COST = 2000;
const VALID_SECONDS = 5 * MINUTE;

const answerSchema = z.object({
  challenge: z.object({
    signature: z.string(),
    parameters: z.object({
      algorithm: z.string(),
      cost: z.number(),
      expiresAt: z.number(),
      keyLength: z.number(),
      keyPrefix: z.string(),
      keySignature: z.string(),
      nonce: z.string(),
      salt: z.string(),
    }),
  }),
  solution: z.object({ counter: z.number(), derivedKey: z.string() }),
});

/** The keys differ by application, so an easy challenge of one is worth nothing in another. */
function keysOf({ secrets, application }: Call) {
  return {
    hmacSignatureSecret: secrets.keyedHash('proof-of-work-challenge', application.id),
    hmacKeySignatureSecret: secrets.keyedHash('proof-of-work-solution', application.id),
  };
}

/** The challenge is signed and not stored, so asking for one writes nothing. */
export function createProofOfWork(call: Call): Promise<Challenge> {
  return createChallenge({
    ...keysOf(call),
    algorithm: 'PBKDF2/SHA-256',
    deriveKey,
    cost: COST,
    counter: randomInt(call.application.policy.proofOfWorkRounds),
    expiresAt: addSeconds(call.clock.now(), VALID_SECONDS),
  });
}

/** Whether `answer`, ALTCHA's payload in Base64, solves a challenge that is unused. It uses it. */
export async function spendProofOfWork(call: Call, answer: string): Promise<boolean> {
  const { data } = answerSchema.safeParse(parseJson(Buffer.from(answer, 'base64').toString()));
  if (!data || data.challenge.parameters.expiresAt * 1000 < call.clock.now().getTime())
    return false;

  const { verified } = await verifySolution({ ...data, ...keysOf(call), deriveKey });
  if (!verified) return false;

  return (await addUse(call, 'proofOfWork', data.challenge.parameters.nonce)).count === 1;
}
