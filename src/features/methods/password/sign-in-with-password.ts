import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import {
  claimantAt,
  recordingRateLimits,
  recordRefusedSignIn,
} from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { countRefusal, invalidCredentials } from '../../../core/users/passwords/check-password.ts';
import type { User } from '../../../db/entities/user.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { type Check, checkWithinBudget } from './check-within-budget.ts';

const signInInput = z.object({
  email: emailAddress,
  password: z.string(),
  rememberMe: z.boolean().nullish(),
  organizationId: z.string().nullish(),
});

/**
 * Whether to answer a refused sign-in with "verify your address". The password of the latest
 * sign-up gets that answer whether or not the address already had an account, which hides that
 * fact. It may also be the account's real password, so wrong guesses are counted, and the answer
 * stops after as many as would cause a lockout.
 */
async function answersAsSignUp(call: Call, user: User, matches: boolean): Promise<boolean> {
  const { numUpdatedRows } = await call.db.kysely
    .updateTable('users')
    .set((eb) => ({ signUpMisses: eb('signUpMisses', '+', matches ? 0 : 1) }))
    .where('id', '=', user.id)
    .where('signUpHash', '=', user.signUpHash ?? null)
    .where('signUpMisses', '<', call.config.lockoutAttempts)
    .executeTakeFirstOrThrow();
  return matches && numUpdatedRows > 0;
}

/** Counts a password that was not accepted. Returns whether to answer "verify your address". */
async function refuse(call: Call, { known, user, matchesSignUp }: Check): Promise<boolean> {
  await countRefusal(call, user);
  if (!known || matchesSignUp === null) return false;
  if (!(await answersAsSignUp(call, known, matchesSignUp))) return false;

  if (!known.emailVerified) {
    await recordRefusedSignIn(call, { userId: known.id, method: 'PASSWORD' }, 'EMAIL_UNVERIFIED');
  }
  return true;
}

export async function signInWithPassword(
  call: Call,
  input: z.input<typeof signInInput>,
): Promise<SignInResult> {
  const { email, password, organizationId, rememberMe } = parseInput(signInInput, input);
  requireMethod(call.application, 'PASSWORD');

  const check = await recordingRateLimits(
    call,
    () => claimantAt(call, email, 'PASSWORD'),
    () => checkWithinBudget(call, email, password),
  );
  const { user, accepted } = check;

  if (!user || !accepted) {
    const mustVerify = await withEvenTiming(call, () => refuse(call, check));
    if (mustVerify) return { __typename: 'EmailVerificationRequired', email };
    throw invalidCredentials();
  }

  return signIn(call, {
    userId: user.id,
    credentialsVersion: user.credentialsVersion,
    method: 'PASSWORD',
    amr: ['pwd'],
    rememberMe: rememberMe ?? false,
    organizationId: organizationId ?? undefined,
  });
}
