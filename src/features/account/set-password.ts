import { noteWayIn } from '../../core/access/staff.ts';
import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { forgetRecoveryGuesses } from '../../core/factors/guesses.ts';
import { revokeTrustedBrowsers } from '../../core/factors/trusted-browsers.ts';
import { sendMail } from '../../core/mail.ts';
import { isNewcomer } from '../../core/users/find-user.ts';
import { invalidateProofs } from '../../core/users/invalidate-proofs.ts';
import { unlocked } from '../../core/users/passwords/check-password.ts';
import { User } from '../../db/entities/user.ts';

/** Stores a locked user's password, and invalidates their unfinished sign-ins and trusted browsers. */
export async function replacePassword(
  tx: Call,
  user: User,
  passwordHash: string,
  by: 'reset' | 'change' | 'admin',
): Promise<void> {
  await tx.db.em.nativeUpdate(User, user.id, {
    passwordHash,
    passwordAssignedAt: by === 'admin' ? tx.clock.now() : null,
    signUpHash: null,
    ...unlocked,
  });
  if (by === 'admin') await noteWayIn(tx, user.id);
  await invalidateProofs(tx, user);
  const cause = by === 'change' ? 'password_change' : 'password_reset';
  await revokeTrustedBrowsers(tx, { userId: user.id }, cause);
  await forgetRecoveryGuesses(tx, user.id);
}

/** Sets the password that a locked user has chosen, and tells all but a newcomer by mail. */
export async function setPassword(
  tx: Call,
  user: User,
  passwordHash: string,
  by: 'reset' | 'change',
): Promise<void> {
  await replacePassword(tx, user, passwordHash, by);

  await recordEvent(tx, {
    type: 'user.password_changed',
    userId: user.id,
    actorUserId: user.id,
    data: { by },
  });
  if (!isNewcomer(user)) await sendMail(tx, user, 'passwordChanged', { by });
}
