import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import { type Call, limitByEmail, limitByIp } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import {
  type CodeUse,
  countSend,
  sendCode,
  spendSentCode,
} from '../../../core/factors/sent-codes.ts';
import { guess } from '../../../core/factors/throttles.ts';
import { invalidCode } from '../../../core/factors/typed-code.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import { transaction } from '../../../db/database.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { lockMailboxOwner, mayBeMailed, proveMailbox } from './mailbox-owner.ts';

const signInInput = z.object({
  email: emailAddress,
  code: z.string(),
  rememberMe: z.boolean().nullish(),
});

function useOf({ application }: Call, email: string): CodeUse {
  return { purpose: 'sign_in', kind: 'EMAIL', destination: email, boundTo: application.id };
}

export async function requestEmailCode(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  requireMethod(call.application, 'EMAIL_CODE');
  await limitByIp(call, 'passwordless');
  await limitByEmail(call, 'passwordlessPerEmail', email);

  await withEvenTiming(call, () =>
    transaction(call, async (tx) => {
      const user = await lockMailboxOwner(tx, email);
      // Counted even when nothing is sent, or the resend delay would reveal who has an account.
      await countSend(tx, useOf(tx, email));
      if (!mayBeMailed(tx, user)) return;

      await sendCode(tx, useOf(tx, email), user ?? undefined);
      if (user) await recordEvent(tx, { type: 'user.email_code_requested', userId: user.id });
    }),
  );
}

export async function signInWithEmailCode(call: Call, input: unknown): Promise<SignInResult> {
  const { email, code, rememberMe } = parseInput(signInInput, input);
  requireMethod(call.application, 'EMAIL_CODE');
  await limitByIp(call, 'signIn');

  return withEvenTiming(call, () =>
    transaction(call, async (tx) => {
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
    }),
  );
}
