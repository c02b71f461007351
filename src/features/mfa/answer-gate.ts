import { z } from 'zod';
import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import { type Call, guessByIp } from '../../core/call/call.ts';
import { readChallenge, spendChallenge } from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { confirmedFactors, pickFactor } from '../../core/factors/find-factors.ts';
import { requestOptions } from '../../core/factors/passkeys/authentication.ts';
import { looksLikeRecoveryCode } from '../../core/factors/recovery-codes.ts';
import { inTurnUntilHook } from '../../core/hooks/leave-turn.ts';
import {
  factorSetupTicket,
  factorsThatAddTo,
  mfaTicket,
  type TicketKind,
  withSecondFactor,
} from '../../core/sign-in/mfa-tickets.ts';
import type { Proof } from '../../core/sign-in/proof.ts';
import { claimantIn, recordingRateLimits } from '../../core/sign-in/refusals.ts';
import { signIn } from '../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../core/sign-in/step.ts';
import { countUse } from '../../core/throttles.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { transaction } from '../../db/database.ts';
import { Factor } from '../../db/entities/factor.ts';
import { hasCode, withDetails } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { parseInput } from '../../platform/formats/input.ts';
import {
  type Answer,
  answerInput,
  checkAnswer,
  type Question,
  wrongAnswer,
} from './check-answer.ts';
import { holdTicket } from './held-ticket.ts';
import { type CodeSent, sendFactorCode } from './send-factor-code.ts';

const verifyInput = answerInput
  .extend({ mfaToken: z.string() })
  .refine(
    ({ code, passkey }) => (code == null) !== (passkey == null),
    untranslated('Must have either a code or a passkey.'),
  );

async function askTicket(tx: Call, mfaToken: string): Promise<Question & { proof: Proof }> {
  const { id, user, proof } = await holdTicket(tx, mfaTicket, mfaToken);
  const factors = factorsThatAddTo(proof, await confirmedFactors(tx, user.id));
  return { purpose: 'mfa', user, boundTo: id, factors, proof };
}

export async function sendMfaCode(
  call: Call,
  { mfaToken, factorId }: { mfaToken: string; factorId: string },
): Promise<CodeSent> {
  await limitByToken(call, 'mfaSend', mfaToken, mfaTicket);

  return transaction(call, async (tx) => {
    const question = await askTicket(tx, mfaToken);
    return sendFactorCode(tx, question, pickFactor(question.factors, factorId));
  });
}

export async function startMfaPasskey(call: Call, mfaToken: string): Promise<object> {
  await limitByToken(call, 'passkeyOptions', mfaToken, mfaTicket);

  return transaction(call, async (tx) => {
    const { user, boundTo, factors } = await askTicket(tx, mfaToken);
    return requestOptions(tx, { userId: user.id, boundTo }, factors);
  });
}

async function answerTicket(tx: Call, mfaToken: string, answer: Answer): Promise<SignInResult> {
  const question = await askTicket(tx, mfaToken);
  const accepted = await checkAnswer(tx, question, answer);

  if (!accepted) {
    const left = await countUse(tx, 'guessesPerTicket', question.boundTo);
    if (left === 0) await spendChallenge(tx, mfaTicket, mfaToken);
    throw withDetails(wrongAnswer(answer), { attemptsLeft: left });
  }

  const userId = question.user.id;
  await spendChallenge(tx, mfaTicket, mfaToken);
  await recordEvent(tx, {
    type: 'mfa.verified',
    userId,
    actorUserId: userId,
    data: { ...accepted },
  });
  return signIn(tx, withSecondFactor(question.proof, accepted.amr));
}

export async function verifyMfa(call: Call, input: unknown): Promise<SignInResult> {
  const { mfaToken, ...answer } = parseInput(verifyInput, input);
  const readProof = async () => (await readChallenge(call, mfaTicket, mfaToken)).data.proof;
  const check = () => transaction(call, (tx) => answerTicket(tx, mfaToken, answer));

  return recordingRateLimits(
    call,
    () => claimantIn(readProof()),
    async () => {
      await limitByToken(call, 'mfaConfirm', mfaToken, mfaTicket);

      // A passkey or a recovery code works even after others have used up the address's guesses.
      const isGuessable = answer.code != null && !looksLikeRecoveryCode(answer.code);
      if (!isGuessable) return check();
      return inTurnUntilHook(call, (guess) => guessByIp(call, 'wrongMfaCode', guess), check);
    },
  );
}

async function cancelTicket(tx: Call, kind: TicketKind, mfaToken: string): Promise<void> {
  const { id: userId } = await lockUser(tx, (await readChallenge(tx, kind, mfaToken)).userId);
  await spendChallenge(tx, kind, mfaToken);

  if (kind === factorSetupTicket)
    await tx.db.em.nativeDelete(Factor, { userId, confirmedAt: null });
  await recordEvent(tx, { type: 'mfa.cancelled', userId });
}

export async function cancelMfa(call: Call, mfaToken: string): Promise<void> {
  await limitByToken(call, 'useToken', mfaToken, mfaTicket, factorSetupTicket);

  for (const kind of [mfaTicket, factorSetupTicket]) {
    await transaction(call, (tx) => cancelTicket(tx, kind, mfaToken)).catch((error: unknown) => {
      if (!hasCode(error, 'INVALID_TOKEN')) throw error;
    });
  }
}
