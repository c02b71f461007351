import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { recordRefusal } from '../../core/events/record-refusal.ts';
import { amrOf } from '../../core/factors/factor-kinds.ts';
import { pickFactor } from '../../core/factors/find-factors.ts';
import { guess, guessInSession } from '../../core/factors/guesses.ts';
import {
  assertion,
  invalidPasskey,
  verifyAssertion,
} from '../../core/factors/passkeys/authentication.ts';
import { looksLikeRecoveryCode, spendRecoveryCode } from '../../core/factors/recovery-codes.ts';
import { type CodePurpose, spendSentCode } from '../../core/factors/sent-codes.ts';
import { spendTotp } from '../../core/factors/totp.ts';
import { invalidCode, normalizeCode } from '../../core/factors/typed-code.ts';
import { sendMail } from '../../core/mail.ts';
import { Factor } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';

export const answerInput = z.object({
  factorId: z.string().nullish(),
  code: z.string().nullish(),
  passkey: assertion.nullish(),
});

export type Answer = z.output<typeof answerInput>;

/**
 * A request for a locked user to answer with one of `factors`. `boundTo` is the id of the ticket or
 * session that it is for.
 */
export interface Question {
  purpose: CodePurpose;
  user: User;
  boundTo: string;
  factors: Factor[];
}

/**
 * A correct answer. `factorId` is absent for a recovery code, a password, or a code that was mailed
 * to the account's own address.
 */
export interface Accepted {
  amr: string;
  factorId?: string;
}

export function spendFactorCode(
  tx: Call,
  { purpose, boundTo }: Pick<Question, 'purpose' | 'boundTo'>,
  factor: Factor,
  code: string,
): Promise<boolean> {
  const { kind, destination } = factor;
  return destination && (kind === 'SMS' || kind === 'EMAIL')
    ? spendSentCode(tx, { purpose, boundTo, kind, destination }, code)
    : spendTotp(tx, factor, normalizeCode(code));
}

async function checkFactorCode(
  tx: Call,
  question: Question,
  { factorId, code }: Answer,
): Promise<Accepted | null> {
  const candidates = factorId
    ? [pickFactor(question.factors, factorId)]
    : question.factors.filter(({ kind }) => kind === 'TOTP');

  for (const factor of candidates) {
    if (await spendFactorCode(tx, question, factor, code ?? '')) {
      await tx.db.em.nativeUpdate(Factor, factor.id, { lastUsedAt: tx.clock.now() });
      return { amr: amrOf(factor), factorId: factor.id };
    }
  }
  return null;
}

/**
 * Runs `check` under the account's limit on wrong guesses, which all its tickets and sessions
 * share. Mails the user when a guess reaches the limit.
 */
export async function guessForAccount(
  tx: Call,
  { user, purpose, boundTo }: Question,
  pool: 'factor' | 'recovery',
  check: () => Promise<Accepted | null>,
): Promise<Accepted | null> {
  const subject = `${pool}:${user.id}`;
  const { found, exhausted } =
    purpose === 'step_up'
      ? await guessInSession(tx, subject, boundTo, check)
      : await guess(tx, subject, check);
  if (!exhausted) return found;

  await recordEvent(tx, { type: 'mfa.locked', userId: user.id });
  await sendMail(tx, user, 'tooManyCodes', {});
  return null;
}

async function findAccepted(
  tx: Call,
  question: Question,
  answer: Answer,
): Promise<Accepted | null> {
  const { user, boundTo, factors } = question;
  const { passkey, code } = answer;

  if (passkey) {
    const factor = await verifyAssertion(tx, { userId: user.id, boundTo }, factors, passkey);
    return factor && { amr: amrOf(factor), factorId: factor.id };
  }

  // Recovery codes have their own limit, so that an attacker who uses up the guesses at six-digit
  // codes does not block the user's recovery too.
  if (code && looksLikeRecoveryCode(code)) {
    return guessForAccount(tx, question, 'recovery', async () =>
      (await spendRecoveryCode(tx, user, code)) ? { amr: 'otp' } : null,
    );
  }
  return guessForAccount(tx, question, 'factor', () => checkFactorCode(tx, question, answer));
}

/**
 * Verifies an answer and spends it. Returns null if it is wrong, and the caller then throws
 * `wrongAnswer`.
 */
export async function checkAnswer(
  tx: Call,
  question: Question,
  answer: Answer,
): Promise<Accepted | null> {
  const { user, purpose } = question;

  const accepted = await findAccepted(tx, question, answer);
  if (accepted) return accepted;

  // The account's guesses bound the events for wrong codes, but not those for wrong passkeys.
  const record = answer.passkey ? recordRefusal : recordEvent;
  await record(tx, { type: 'mfa.failed', userId: user.id, data: { purpose } });
  return null;
}

export function wrongAnswer({ passkey }: Answer): Error {
  return passkey ? invalidPasskey() : invalidCode();
}
