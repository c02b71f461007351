import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { type ClaimedUser, claimAccount } from '../../../core/sign-in/claim-account.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { findOrCreateUser } from '../../../core/users/create-user.ts';
import { hashFirstPassword } from '../../../core/users/passwords/hash-first-password.ts';
import { displayName } from '../../../core/users/profile-input.ts';
import { transaction } from '../../../db/database.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { spendInvitation } from '../../organizations/invitations/accept-invitation.ts';
import {
  isEstablished,
  limitByInvitation,
  lockInvitation,
  readInvitation,
} from '../../organizations/invitations/read-invitation.ts';

const signUpInput = z.object({
  token: z.string(),
  password: z.string().nullish(),
  displayName: displayName.default(null),
  rememberMe: z.boolean().nullish(),
});

export type InvitedSignUp = Partial<Record<keyof z.input<typeof signUpInput>, unknown>>;

type Details = Pick<User, 'passwordHash' | 'displayName'>;

/**
 * Creates the invitee's account, or takes over an unverified sign-up at that address. It refuses an
 * established account, since an invitation link is too long-lived to be a way to sign in to one.
 */
async function openAccount(tx: Call, email: string, details: Details): Promise<ClaimedUser> {
  const account = { ...details, email, emailVerified: true };
  const { user, created } = await findOrCreateUser(tx, 'INVITATION', account);
  if (created) return user;

  const settlesPassword = details.passwordHash != null;
  const claimed = isEstablished(user) ? null : await claimAccount(tx, user, { settlesPassword });
  if (!claimed) {
    throw conflict('EMAIL_TAKEN', errorTexts.inviteeHasAccount());
  }
  await tx.db.em.nativeUpdate(User, claimed.id, details);
  return { ...claimed, ...details };
}

/** Creates the account and the membership, and calls `finish` in the same transaction. */
export async function joinAsNewUser<Result>(
  call: Call,
  input: InvitedSignUp,
  finish: (tx: Call, proof: Proof) => Promise<Result>,
): Promise<Result> {
  const { token, password, rememberMe, ...profile } = parseInput(signUpInput, input);
  requireMethod(call.application, 'INVITATION');
  await recordingRateLimits(call, { method: 'INVITATION' }, () =>
    limitByInvitation(call, 'useToken', token),
  );

  const { email } = await readInvitation(call, token);
  const passwordHash = await hashFirstPassword(call, password, email);

  return transaction(call, async (tx) => {
    const invitation = await lockInvitation(tx, token);
    const user = await openAccount(tx, email, { ...profile, passwordHash });
    await spendInvitation(tx, invitation, user, { home: true });

    return finish(tx, {
      userId: user.id,
      credentialsVersion: user.credentialsVersion,
      method: 'INVITATION',
      amr: ['email'],
      provenEmail: email,
      passwordRemoved: user.passwordRemoved && !passwordHash,
      rememberMe: rememberMe ?? false,
      organizationId: invitation.organizationId,
    });
  });
}

export function signUpWithInvitation(call: Call, input: InvitedSignUp): Promise<SignInResult> {
  return joinAsNewUser(call, input, signIn);
}
