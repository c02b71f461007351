import { checkMayAdminister } from '../../../core/access/staff.ts';
import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { spareBrowserSessions } from '../../../core/sessions/end/close-browser-sessions.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { User } from '../../../db/entities/user.ts';
import { badInput, conflict, notFound } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { sendResetLink } from '../../account/reset-password.ts';
import { replacePassword } from '../../account/set-password.ts';
import { changeUser, checkNotOneself } from './administer.ts';
import { type GivenPassword, hashGivenPassword } from './provisioning/given-password.ts';

interface NewPassword extends GivenPassword {
  userId: string;
  keepSessions?: boolean | null;
}

/** Reads the user before any lock is taken, and counts the mail that they are about to get. */
async function findWithinBudget(call: Call, id: string): Promise<User> {
  const user = await call.db.em.findOne(User, { id, directoryId: call.application.directoryId });
  if (!user) throw notFound('user');
  checkMayAdminister(call, user);

  await call.rateLimits.spend('adminPasswordPerUser', user.id);
  return user;
}

export async function setUserPassword(call: Call, input: NewPassword): Promise<User> {
  const { userId, keepSessions } = input;
  checkNotOneself(call, userId, 'Change your own password with changePassword.');

  const { email } = await findWithinBudget(call, userId);
  const passwordHash = await hashGivenPassword(call, input, email);
  if (!passwordHash) throw badInput('password', untranslated('Give this or `passwordHash`.'));

  return changeUser(call, userId, async (tx, user) => {
    await replacePassword(tx, user, passwordHash, 'admin');
    if (keepSessions) await spareBrowserSessions(tx, user);
    else await endSessions(tx, { userId }, 'password_reset');

    await recordEvent(tx, { type: 'user.password_changed', userId, data: { by: 'admin' } });
    await sendMail(tx, user, 'passwordAssigned', { signedOut: !keepSessions });
  });
}

export async function sendPasswordReset(call: Call, userId: string): Promise<void> {
  requireMethod(call.application, 'PASSWORD');
  await findWithinBudget(call, userId);

  await changeUser(call, userId, async (tx, user) => {
    if (user.status !== 'ACTIVE') {
      throw conflict('USER_DISABLED', 'That user is disabled, so the link would not work.');
    }
    await sendResetLink(tx, user);
  });
}
