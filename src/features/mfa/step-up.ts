import { z } from 'zod';
import { limitBySession } from '../../core/budgets/limit-by-holder.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { confirmedFactors, pickFactor } from '../../core/factors/find-factors.ts';
import { requestOptions } from '../../core/factors/passkeys/authentication.ts';
import { spendSentCode } from '../../core/factors/sent-codes.ts';
import { type IssuedAccess, issueAccess } from '../../core/sessions/access-token.ts';
import { factorsThatAddTo } from '../../core/sign-in/mfa-tickets.ts';
import {
  checkOwnPassword,
  limitOwnPassword,
} from '../../core/users/passwords/check-own-password.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import {
  type Accepted,
  type Answer,
  answerInput,
  checkAnswer,
  guessForAccount,
  type Question,
  wrongAnswer,
} from './check-answer.ts';
import { raiseSession } from './raise-session.ts';
import { stepUpRequired } from './require-step-up.ts';
import { type CodeSent, sendFactorCode } from './send-factor-code.ts';

const stepUpInput = answerInput
  .extend({ password: z.string().nullish() })
  .refine(
    ({ code, passkey, password }) =>
      [code, passkey, password].filter((one) => one != null).length === 1,
    untranslated('Must have one of a code, a passkey and a password.'),
  );

async function askSession(tx: Call): Promise<Question & { hasFactor: boolean }> {
  const { session } = signedInUser(tx);
  const user = await lockOwnAccount(tx);
  const all = await confirmedFactors(tx, user.id);

  const factors = factorsThatAddTo(session, all);
  return { purpose: 'step_up', user, boundTo: session.id, factors, hasFactor: all.length > 0 };
}

export async function sendStepUpCode(call: Call, factorId?: string | null): Promise<CodeSent> {
  await limitBySession(call, 'mfaSend');

  return transaction(call, async (tx) => {
    const question = await askSession(tx);
    if (factorId) return sendFactorCode(tx, question, pickFactor(question.factors, factorId));
    if (question.hasFactor) throw badInput('factorId', errorTexts.stepUpNeedsFactor());

    return sendFactorCode(tx, question, { kind: 'EMAIL', destination: question.user.email });
  });
}

export async function startStepUpPasskey(call: Call): Promise<object> {
  await limitBySession(call, 'passkeyOptions');

  return transaction(call, async (tx) => {
    const { user, boundTo, factors } = await askSession(tx);
    return requestOptions(tx, { userId: user.id, boundTo }, factors);
  });
}

async function checkMailedCode(
  tx: Call,
  question: Question,
  code: string,
): Promise<Accepted | null> {
  const { purpose, boundTo, user } = question;
  const use = { purpose, boundTo, kind: 'EMAIL', destination: user.email } as const;

  const accepted = await guessForAccount(tx, question, 'factor', async () =>
    (await spendSentCode(tx, use, code)) ? { amr: 'email' } : null,
  );
  if (!accepted) await recordEvent(tx, { type: 'mfa.failed', userId: user.id, data: { purpose } });
  return accepted;
}

async function finish(tx: Call, accepted: Accepted, isFactor: boolean): Promise<IssuedAccess> {
  const { user, session } = signedInUser(tx);

  await raiseSession(tx, accepted.amr, {
    authTime: tx.clock.now(),
    ...(isFactor && { mfa: true }),
  });
  await recordEvent(tx, {
    type: 'session.stepped_up',
    userId: user.id,
    data: { sessionId: session.id, ...accepted },
  });
  return issueAccess(tx, session.id);
}

async function stepUpWithPassword(call: Call, password: string): Promise<IssuedAccess> {
  const { user } = signedInUser(call);
  if ((await confirmedFactors(call, user.id)).length > 0) throw await stepUpRequired(call);

  await limitOwnPassword(call);
  await checkOwnPassword(call, await call.db.em.findOneOrFail(User, user.id), password);

  return transaction(call, async (tx) => {
    if ((await askSession(tx)).hasFactor) throw await stepUpRequired(tx);
    return finish(tx, { amr: 'pwd' }, false);
  });
}

async function stepUpWithAnswer(tx: Call, answer: Answer): Promise<IssuedAccess> {
  const question = await askSession(tx);
  const accepted =
    question.hasFactor || answer.code == null
      ? await checkAnswer(tx, question, answer)
      : await checkMailedCode(tx, question, answer.code);

  if (!accepted) throw wrongAnswer(answer);
  return finish(tx, accepted, question.hasFactor);
}

export async function stepUp(call: Call, input: unknown): Promise<IssuedAccess> {
  const { password, ...answer } = parseInput(stepUpInput, input);
  await limitBySession(call, 'mfaConfirm');

  return password == null
    ? transaction(call, (tx) => stepUpWithAnswer(tx, answer))
    : stepUpWithPassword(call, password);
}
