import { z } from 'zod';
import { requireMethod } from '../../core/applications/application.ts';
import { limitByToken } from '../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail, limitByIp } from '../../core/call/call.ts';
import {
  type ChallengeKind,
  issueChallenge,
  readChallenge,
  spendAndRemember,
} from '../../core/challenges.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { linkTo, sendMail } from '../../core/mail.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';
import { claimAccount } from '../../core/sign-in/claim-account.ts';
import { findUserByEmail, lockUser } from '../../core/users/find-user.ts';
import { hashInTurn } from '../../core/users/passwords/hash-in-turn.ts';
import { checkPasswordRules } from '../../core/users/passwords/password-rules.ts';
import { parseEmail } from '../../core/users/profile-input.ts';
import { grantResetPass } from '../../core/users/reset-pass.ts';
import { transaction } from '../../db/database.ts';
import type { User } from '../../db/entities/user.ts';
import { HOUR } from '../../platform/clock.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { withEvenTiming } from '../../platform/passwords/even-timing.ts';
import { setPassword } from './set-password.ts';

export const resetLink: ChallengeKind<{ email: string }> = {
  purpose: 'reset-password',
  noun: 'link',
  seconds: HOUR,
  scope: 'directory',
  data: z.object({ email: z.string() }),
};

export async function sendResetLink(
  tx: Call,
  user: User,
  { noneActivated = false } = {},
): Promise<void> {
  const token = await issueChallenge(tx, resetLink, user.id, { email: user.email });

  await recordEvent(tx, { type: 'user.password_reset_requested', userId: user.id });
  await sendMail(tx, user, 'resetPassword', {
    link: linkTo(tx, 'resetPassword', token),
    seconds: resetLink.seconds,
    hasPassword: user.passwordHash != null,
    noneActivated,
  });
}

export async function requestPasswordReset(call: Call, input: { email: string }): Promise<void> {
  const email = parseEmail(input);
  requireMethod(call.application, 'PASSWORD');
  await limitByIp(call, 'passwordReset');
  await limitByEmail(call, 'passwordResetPerEmail', email);

  await withEvenTiming(call, async () => {
    const user = await findUserByEmail(call, email);
    if (user?.status === 'ACTIVE') await transaction(call, (tx) => sendResetLink(tx, user));
  });
}

/** Opens no session. The user signs in afterwards, so a reset never skips their second factor. */
export async function resetPassword(
  call: Call,
  { token, newPassword }: { token: string; newPassword: string },
): Promise<void> {
  requireMethod(call.application, 'PASSWORD');
  await limitByToken(call, 'useToken', token, resetLink);

  // The link is only read here, so that it still works if the new password is refused.
  const { userId, data } = await readChallenge(call, resetLink, token);
  await checkPasswordRules(call, 'newPassword', newPassword, data.email, data.email);
  const passwordHash = await hashInTurn(call, newPassword);

  await transaction(call, async (tx) => {
    const locked = await lockUser(tx, userId);
    await spendAndRemember(tx, resetLink, token, async () => {
      if (locked.status !== 'ACTIVE' || locked.email !== data.email) throw invalidToken();

      const user = locked.emailVerified
        ? locked
        : await claimAccount(tx, locked, { settlesPassword: true });
      await setPassword(tx, user, passwordHash, 'reset');
      await grantResetPass(tx, user.id);
      await endSessions(tx, { userId: user.id }, 'password_reset');
    });
  });
}
