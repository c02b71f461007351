import { requireMethod } from '../../core/applications/application.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { spareBrowserSessions } from '../../core/sessions/end/close-browser-sessions.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';
import {
  checkOwnPassword,
  limitOwnPassword,
} from '../../core/users/passwords/check-own-password.ts';
import { checkPasswordRules } from '../../core/users/passwords/password-rules.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput } from '../../platform/errors/errors.ts';
import { lockOwnAccount } from './lock-own-account.ts';
import { setPassword } from './set-password.ts';

export async function changePassword(
  call: Call,
  { currentPassword, newPassword }: { currentPassword?: string | null; newPassword: string },
): Promise<void> {
  const { user, session } = signedInUser(call);
  requireMethod(call.application, 'PASSWORD');
  await checkPasswordRules(call, 'newPassword', newPassword, user.email, session.id);
  await limitOwnPassword(call);

  const account = await call.db.em.findOneOrFail(User, user.id);
  if (account.passwordHash) {
    if (currentPassword == null) throw badInput('currentPassword', errorTexts.required());
    await checkOwnPassword(call, account, currentPassword);
  }
  const passwordHash = await call.hasher.hash(newPassword);

  await transaction(call, async (tx) => {
    const locked = await lockOwnAccount(tx);
    await setPassword(tx, locked, passwordHash, 'change');
    await endSessions(tx, { userId: user.id, exceptId: session.id }, 'password_changed');
    await spareBrowserSessions(tx, locked);
  });
}
