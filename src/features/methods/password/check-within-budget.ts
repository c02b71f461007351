import { guessAtSignIn } from '../../../core/budgets/guess-at-sign-in.ts';
import { limitByHolder } from '../../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail, networkOfCall } from '../../../core/call/call.ts';
import { isTrustedFor } from '../../../core/factors/trusted-browsers.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { acceptPassword } from '../../../core/users/passwords/check-password.ts';
import { spendResetPass } from '../../../core/users/reset-pass.ts';
import type { User } from '../../../db/entities/user.ts';
import { withEvenFailure } from '../../../platform/passwords/even-timing.ts';

export interface Check {
  /** The account with the address. */
  known: User | null;
  /** The account whose password was checked. */
  user: User | null;
  accepted: boolean;
  /** Whether the password is that of the latest sign-up, if one is waiting for verification. */
  matchesSignUp: boolean | null;
}

/**
 * Whether the account is only an unverified sign-up, which anyone could have created to find out if
 * the address was in use.
 */
function isOnlySignedUp(user: User): boolean {
  return !user.emailVerified && !user.importedAt && !user.provisionedAt && !user.lastSignInAt;
}

async function findWithinBudget(
  call: Call,
  email: string,
): Promise<{ known: User | null; hasPass: boolean }> {
  const known = await findUserByEmail(call, email);
  const hasPass = !!known && (await spendResetPass(call, known));

  // The key includes the credentials version, so a password reset starts a fresh count. An unknown
  // address uses 1, as a new account would.
  const key = `${email}:${known?.credentialsVersion ?? 1}`;
  if (!hasPass) await limitByEmail(call, 'signInPerEmail', key);
  return { known, hasPass };
}

async function checkAgainstAccount(call: Call, email: string, password: string): Promise<Check> {
  // A refusal can be had again and again, so its time must not show whether an account was found.
  const { known, hasPass } = await withEvenFailure(call, () => findWithinBudget(call, email));

  const signUpHash = call.application.policy.requireVerifiedEmail ? known?.signUpHash : null;
  const user = known && signUpHash && isOnlySignedUp(known) ? null : known;
  const verdict = await call.hasher.verify(user?.passwordHash ?? null, password, signUpHash);

  const accepted =
    !!user && (await acceptPassword(call, user, password, verdict, { despiteLock: hasPass }));
  return { known, user, accepted, matchesSignUp: signUpHash ? verdict.matchesOther : null };
}

/**
 * Checks a password under the limits of the caller's IP address. All that is not accepted counts as
 * a wrong guess, or the count would tell when a locked password is right. A browser that the
 * account trusts has a count of its own, so a guesser at the same address cannot keep it out.
 */
export async function checkWithinBudget(
  call: Call,
  email: string,
  password: string,
): Promise<Check> {
  const check = () => checkAgainstAccount(call, email, password);

  if (await isTrustedFor(call, email)) {
    await limitByHolder(call, 'signIn', `browser:${email}`);
    return call.rateLimits.inTurn('signInPerHolder', networkOfCall(call), check);
  }
  return guessAtSignIn(call, check, ({ accepted }) => !accepted);
}
