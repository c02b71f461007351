import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { forgetRecoveryGuesses } from '../../core/factors/guesses.ts';
import { revokeTrustedBrowsers } from '../../core/factors/trusted-browsers.ts';
import { sendMail } from '../../core/mail.ts';
import { unlocked } from '../../core/users/check-password.ts';
import { invalidateProofs } from '../../core/users/invalidate-proofs.ts';
import { User } from '../../db/entities/user.ts';

/**
 * Sets a locked user's password, invalidates their unfinished sign-ins and trusted browsers, and
 * notifies them by mail.
 */
export async function setPassword(
  tx: Call,
  user: User,
  passwordHash: string,
  by: 'reset' | 'change',
): Promise<void> {
  await tx.db.em.nativeUpdate(User, user.id, { passwordHash, signUpHash: null, ...unlocked });
  await invalidateProofs(tx, user);
  await revokeTrustedBrowsers(tx, { userId: user.id }, `password_${by}`);
  await forgetRecoveryGuesses(tx, user.id);

  await recordEvent(tx, {
    type: 'user.password_changed',
    userId: user.id,
    actorUserId: user.id,
    data: { by },
  });
  await sendMail(tx, user, 'passwordChanged', { by });
}
