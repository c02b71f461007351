import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail, limitByIp } from '../../core/call/call.ts';
import { readChallenge } from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { claimAccount, markVerified } from '../../core/sign-in/claim-account.ts';
import { findUserByEmail, lockUser } from '../../core/users/find-user.ts';
import { addIdentity } from '../../core/users/identities.ts';
import { parseEmail } from '../../core/users/profile-input.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { withEvenTiming } from '../../platform/passwords/even-timing.ts';
import { sendResetLink } from './reset-password.ts';
import { sendVerification, verificationLink } from './verification-link.ts';

/**
 * Opens no session. Using the link again after the address is verified succeeds and does nothing.
 */
export async function verifyEmail(call: Call, token: string): Promise<void> {
  await limitByToken(call, 'useToken', token, verificationLink);
  const { userId, data } = await readChallenge(call, verificationLink, token);
  const { activation } = data;

  await transaction(call, async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.email !== data.email) throw invalidToken();
    if (user.emailVerified) return;

    if (activation.activates === 'account') {
      await markVerified(tx, user);
      return;
    }

    const claimed = await claimAccount(tx, user);
    if (activation.activates === 'identity') {
      const profile = { displayName: activation.displayName, metadata: {} };
      await tx.db.em.nativeUpdate(User, user.id, profile);
      await addIdentity(tx, user.id, activation.identity);
      return;
    }

    if (activation.activates === 'nothing') await sendResetLink(tx, claimed);
    else await tx.db.em.nativeUpdate(User, user.id, activation.signUp);
  });
}

export async function resendVerification(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  await limitByIp(call, 'verification');
  await limitByEmail(call, 'verificationBurst', email);
  await limitByEmail(call, 'verificationPerEmail', email);

  await withEvenTiming(call, async () => {
    const known = await findUserByEmail(call, email);
    if (!known) return;

    await transaction(call, async (tx) => {
      const user = await lockUser(tx, known.id);
      if (user.emailVerified || user.status !== 'ACTIVE') return;

      await sendVerification(tx, user, { activates: user.contested ? 'nothing' : 'account' });
      await recordEvent(tx, { type: 'user.verification_requested', userId: user.id });
    });
  });
}
