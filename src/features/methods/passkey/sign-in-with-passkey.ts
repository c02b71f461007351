import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import { limitByHolder } from '../../../core/budgets/limit-by-holder.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { recordRefusal } from '../../../core/events/record-refusal.ts';
import { amrOf } from '../../../core/factors/factor-kinds.ts';
import { confirmedFactors } from '../../../core/factors/find-factors.ts';
import {
  anyHolder,
  assertion,
  invalidPasskey,
  requestOptions,
  verifyAssertion,
} from '../../../core/factors/passkeys/authentication.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import { parseInput } from '../../../platform/formats/input.ts';

const signInInput = z.object({ passkey: assertion, rememberMe: z.boolean().nullish() });

export async function startPasskeySignIn(call: Call): Promise<object> {
  requireMethod(call.application, 'PASSKEY');
  await recordingRateLimits(call, { method: 'PASSKEY' }, () => limitByIp(call, 'passkeyOptions'));
  return requestOptions(call, anyHolder);
}

export async function signInWithPasskey(call: Call, input: unknown): Promise<SignInResult> {
  const { passkey, rememberMe } = parseInput(signInInput, input);
  requireMethod(call.application, 'PASSKEY');

  const owner = await call.db.kysely
    .selectFrom('factors')
    .innerJoin('users', 'users.id', 'factors.userId')
    .select('users.id')
    .where('factors.credentialId', '=', passkey.id)
    .where('users.directoryId', '=', call.application.directoryId)
    .executeTakeFirst();
  await recordingRateLimits(call, { userId: owner?.id, method: 'PASSKEY' }, () =>
    limitByHolder(call, 'signIn', owner && `passkey:${owner.id}`),
  );
  if (!owner) throw invalidPasskey();

  return transaction(call, async (tx) => {
    const user = await lockUser(tx, owner.id);
    const factor = await verifyAssertion(
      tx,
      anyHolder,
      await confirmedFactors(tx, user.id),
      passkey,
    );
    if (!factor) {
      await recordRefusal(tx, {
        type: 'mfa.failed',
        userId: user.id,
        data: { purpose: 'sign_in' },
      });
      throw invalidPasskey();
    }

    return signIn(tx, {
      userId: user.id,
      credentialsVersion: user.credentialsVersion,
      method: 'PASSKEY',
      amr: [amrOf(factor), 'user'],
      mfa: true,
      rememberMe: rememberMe ?? false,
    });
  });
}
