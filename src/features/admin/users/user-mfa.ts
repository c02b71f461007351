import type { Call } from '../../../core/call/call.ts';
import { wasDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { forgetGuesses } from '../../../core/factors/guesses.ts';
import { revokeTrustedBrowsers } from '../../../core/factors/trusted-browsers.ts';
import { sendMail } from '../../../core/mail.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { invalidateProofs } from '../../../core/users/invalidate-proofs.ts';
import { Factor, RecoveryCode } from '../../../db/entities/factor.ts';
import { SentCode } from '../../../db/entities/sent-code.ts';
import { User } from '../../../db/entities/user.ts';
import { changeUser, checkNotOneself } from './administer.ts';

export function setUserMfaRequired(
  call: Call,
  { userId, required }: { userId: string; required: boolean },
): Promise<User> {
  return changeUser(call, userId, async (tx, user) => {
    if (user.mfaRequired === required) return;

    await tx.db.em.nativeUpdate(User, userId, { mfaRequired: required });
    if (required) await endSessions(tx, { userId, mfa: false }, 'mfa_required');
    await recordEvent(tx, { type: 'user.mfa_requirement_changed', userId, data: { required } });
  });
}

/**
 * Removes all factors of a user who has lost them. It also revokes every session, since whoever has
 * the lost factors may be signed in.
 */
export function resetUserFactors(call: Call, userId: string): Promise<User> {
  checkNotOneself(call, userId, 'Remove your own factors with removeFactor.');

  return changeUser(call, userId, async (tx, user) => {
    const { em } = tx.db;
    const factors = await em.nativeDelete(Factor, { userId });
    await em.nativeDelete(RecoveryCode, { userId });
    await em.nativeDelete(SentCode, { userId });
    await revokeTrustedBrowsers(tx, { userId }, 'factors_reset');
    await forgetGuesses(tx, user);

    await invalidateProofs(tx, user);
    const sessions = await endSessions(tx, { userId }, 'factors_reset');
    const removal = { type: 'user.factors_reset', userId } as const;
    if (factors + sessions === 0 && (await wasDoneBefore(tx, removal))) return;

    await recordEvent(tx, { type: 'user.factors_reset', userId });
    await sendMail(tx, user, 'factorsReset', {});
  });
}
