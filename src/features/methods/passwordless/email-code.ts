import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import { guessAtSignIn } from '../../../core/budgets/guess-at-sign-in.ts';
import { type Call, limitByEmail } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { guess } from '../../../core/factors/guesses.ts';
import {
  type CodeUse,
  countSend,
  sendCode,
  spendSentCode,
} from '../../../core/factors/sent-codes.ts';
import { invalidCode } from '../../../core/factors/typed-code.ts';
import { inTurnUntilHook } from '../../../core/hooks/leave-turn.ts';
import { claimantAt, recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import { transaction } from '../../../db/database.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { limitMailByIp, lockMailboxOwner, mayBeMailed, proveMailbox } from './mailbox-owner.ts';

const signInInput = z.object({
  email: emailAddress,
  code: z.string(),
  rememberMe: z.boolean().nullish(),
});

function useOf({ application }: Call, email: string): CodeUse {
  return { purpose: 'sign_in', kind: 'EMAIL', destination: email, boundTo: application.id };
}

async function mailCode(tx: Call, email: string): Promise<void> {
  const user = await lockMailboxOwner(tx, email);
  // Counted even when nothing is sent, or the resend delay would reveal who has an account.
  await countSend(tx, useOf(tx, email));
  if (!(await mayBeMailed(tx, 'EMAIL_CODE', user))) return;

  await sendCode(tx, useOf(tx, email), user ?? undefined);
  if (user) await recordEvent(tx, { type: 'user.email_code_requested', userId: user.id });
}

export async function requestEmailCode(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  requireMethod(call.application, 'EMAIL_CODE');

  await recordingRateLimits(
    call,
    () => claimantAt(call, email, 'EMAIL_CODE'),
    async () => {
      await limitMailByIp(call);
      await limitByEmail(call, 'passwordlessPerEmail', email);
      await withEvenTiming(call, () => transaction(call, (tx) => mailCode(tx, email)));
    },
  );
}

async function spendCode(
  tx: Call,
  { email, code, rememberMe }: z.output<typeof signInInput>,
): Promise<SignInResult> {
  const owner = await lockMailboxOwner(tx, email);
  const { found: proof } = await guess(tx, `sign_in:${email}`, async () =>
    (await spendSentCode(tx, useOf(tx, email), code))
      ? proveMailbox(tx, 'EMAIL_CODE', email, owner)
      : null,
  );
  if (proof) return signIn(tx, { ...proof, rememberMe: rememberMe ?? false });

  const data = { purpose: 'sign_in' };
  if (owner) await recordEvent(tx, { type: 'mfa.failed', userId: owner.id, data });
  throw invalidCode();
}

export async function signInWithEmailCode(call: Call, input: unknown): Promise<SignInResult> {
  const given = parseInput(signInInput, input);
  requireMethod(call.application, 'EMAIL_CODE');
  const check = () => withEvenTiming(call, () => transaction(call, (tx) => spendCode(tx, given)));

  return recordingRateLimits(
    call,
    () => claimantAt(call, given.email, 'EMAIL_CODE'),
    () => inTurnUntilHook(call, (attempt) => guessAtSignIn(call, attempt), check),
  );
}
