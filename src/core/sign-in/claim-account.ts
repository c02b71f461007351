import { Membership } from '../../db/entities/organization.ts';
import { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { firstBrowser } from '../languages/user-languages.ts';
import { sendMail } from '../mail.ts';
import { endSessions } from '../sessions/end/end-sessions.ts';
import { invalidateProofs } from '../users/invalidate-proofs.ts';
import { unlocked } from '../users/passwords/check-password.ts';
import { removeCredentials } from '../users/remove-credentials.ts';

/** A user who may have just been claimed. The sign-in then tells them if it took a password away. */
export type ClaimedUser = User & { passwordRemoved?: boolean };

/** Marks the address of a locked user as verified, and keeps the account as it is. */
export async function markVerified(
  tx: Call,
  user: User,
  actorUserId: string | null = user.id,
): Promise<User> {
  const changes = { emailVerified: true, contested: false, signUpHash: null };

  await tx.db.em.nativeUpdate(User, user.id, changes);
  await recordEvent(tx, { type: 'user.email_verified', userId: user.id, actorUserId });
  return { ...user, ...changes };
}

/**
 * Tells the user what was removed. They may have created the account themselves, and then need to
 * know that its password and second factors are gone.
 */
async function tellOfRemoval(tx: Call, user: User, settlesPassword: boolean): Promise<void> {
  if (user.lastSignInAt || user.importedAt) return sendMail(tx, user, 'credentialsRemoved', {});

  const lostPassword = user.passwordHash && tx.application.policy.methods.includes('PASSWORD');
  if (lostPassword && !settlesPassword) await sendMail(tx, user, 'passwordRemoved', {});
}

interface Claim {
  /** The admin, if an admin verified the address. */
  actorUserId?: string | null;
  /** Whether the caller sets a new password, or says how to. */
  settlesPassword?: boolean;
}

/**
 * Transfers a locked, unverified account to the person who has just proven that they own its email
 * address. Someone else may have created the account, so all of its credentials and sessions are
 * removed, and its home organization and language are cleared.
 */
export async function claimAccount(
  tx: Call,
  user: User,
  { actorUserId = user.id, settlesPassword = false }: Claim = {},
): Promise<ClaimedUser> {
  const choseOwnLocale =
    !user.importedAt && !user.provisionedAt && (user.signUpHash || user.lastSignInAt);
  const languages = {
    locale: choseOwnLocale ? null : user.locale,
    signInHabits: actorUserId === user.id ? firstBrowser(tx) : null,
  };
  const changes = {
    passwordHash: null,
    pendingOrganization: null,
    ...languages,
    ...unlocked,
  };

  await tx.db.em.nativeUpdate(User, user.id, changes);
  await removeCredentials(tx, user.id);
  // Until someone has signed in to an account that the backend made, only the backend chose its home.
  if (!user.provisionedAt || user.lastSignInAt) {
    await tx.db.em.nativeUpdate(Membership, { userId: user.id, home: true }, { home: false });
  }
  await endSessions(tx, { userId: user.id }, 'account_claimed');
  await recordEvent(tx, { type: 'user.claimed', userId: user.id, actorUserId });
  await tellOfRemoval(tx, { ...user, ...languages }, settlesPassword);

  const claimed = { ...(await invalidateProofs(tx, user)), ...changes };
  const passwordRemoved = user.passwordHash != null;
  return { ...(await markVerified(tx, claimed, actorUserId)), passwordRemoved };
}
