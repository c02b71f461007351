import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import {
  guessInviteCode,
  invalidInviteCode,
  spendInviteCode,
} from '../../../core/enrollments/invite-codes.ts';
import { type ClaimedUser, claimAccount } from '../../../core/sign-in/claim-account.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { hashFirstPassword } from '../../../core/users/passwords/hash-first-password.ts';
import { displayName } from '../../../core/users/profile-input.ts';
import type { NewUser } from '../../../core/users/vet-new-user.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';

const signInInput = z.object({
  inviteCode: z.string(),
  password: z.string().nullish(),
  displayName: displayName.default(null),
  rememberMe: z.boolean().nullish(),
});

/**
 * Finds or creates the account of an address that the caller has proven, and locks it. An
 * unverified account gets the caller's password and name, and a verified one is not changed.
 */
async function accountOf(tx: Call, details: NewUser): Promise<ClaimedUser> {
  const { user } = await findOrCreateUser(tx, 'INVITATION', { ...details, emailVerified: true });
  if (user.emailVerified) return user;

  const claimed = await claimAccount(tx, user, { settlesPassword: details.passwordHash != null });
  await tx.db.em.nativeUpdate(User, user.id, {
    passwordHash: details.passwordHash,
    displayName: details.displayName ?? user.displayName,
  });
  return claimed;
}

/**
 * Signs in with an invite code that was issued for one address. Such a code is only ever mailed to
 * that address, so it proves ownership as a magic link does.
 */
export async function signInWithInviteCode(call: Call, input: unknown): Promise<SignInResult> {
  const { inviteCode, password, rememberMe, ...profile } = parseInput(signInInput, input);
  requireMethod(call.application, 'INVITATION');

  const { email, uses, maxUses } = await recordingRateLimits(call, { method: 'INVITATION' }, () =>
    guessInviteCode(call, inviteCode),
  );
  if (uses >= maxUses) throw invalidInviteCode();
  if (!email) {
    throw forbidden('SIGN_IN_REQUIRED', errorTexts.inviteCodeNeedsAccount());
  }
  const passwordHash = await hashFirstPassword(call, password, email);

  return transaction(call, async (tx) => {
    const user = await accountOf(tx, { ...profile, email, passwordHash });
    if (!(await spendInviteCode(tx, inviteCode, user))) throw invalidInviteCode();

    return signIn(tx, {
      userId: user.id,
      credentialsVersion: user.credentialsVersion,
      method: 'INVITATION',
      amr: ['email'],
      provenEmail: email,
      passwordRemoved: user.passwordRemoved && !passwordHash,
      rememberMe: rememberMe ?? false,
    });
  });
}
