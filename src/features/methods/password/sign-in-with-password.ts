import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import { type Call, limitByEmail, limitByIp } from '../../../core/call/call.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import {
  acceptPassword,
  countRefusal,
  invalidCredentials,
} from '../../../core/users/check-password.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import type { User } from '../../../db/entities/user.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';

const signInInput = z.object({
  email: emailAddress,
  password: z.string(),
  rememberMe: z.boolean().nullish(),
  organizationId: z.string().nullish(),
});

/**
 * Whether the account is only an unverified sign-up, which anyone could have created to find out if
 * the address was in use.
 */
function isOnlySignedUp(user: User): boolean {
  return !user.emailVerified && !user.importedAt && !user.lastSignInAt;
}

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

export async function signInWithPassword(
  call: Call,
  input: z.input<typeof signInInput>,
): Promise<SignInResult> {
  const { email, password, organizationId, rememberMe } = parseInput(signInInput, input);
  requireMethod(call.application, 'PASSWORD');
  await limitByIp(call, 'signIn');

  // The key includes the credentials version, so a password reset starts a fresh count. An unknown
  // address uses 1, as a new account would.
  const known = await findUserByEmail(call, email);
  await limitByEmail(call, 'signInPerEmail', `${email}:${known?.credentialsVersion ?? 1}`);

  const signUpHash = call.application.policy.requireVerifiedEmail ? known?.signUpHash : null;
  const user = known && signUpHash && isOnlySignedUp(known) ? null : known;
  const verdict = await call.hasher.verify(user?.passwordHash ?? null, password, signUpHash);

  if (!user || !(await acceptPassword(call, user, password, verdict))) {
    const mustVerify = await withEvenTiming(call, async () => {
      await countRefusal(call, user);
      return known && signUpHash && answersAsSignUp(call, known, verdict.matchesOther);
    });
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
