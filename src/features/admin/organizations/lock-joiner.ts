import { checkMayAdminister } from '../../../core/access/staff.ts';
import type { Call } from '../../../core/call/call.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import type { User } from '../../../db/entities/user.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';

/**
 * Locks a user whom the backend is about to make a member. Their address need not be verified,
 * since the backend names the account itself.
 */
export async function lockJoiner(tx: Call, userId: string): Promise<User> {
  const user = await lockUser(tx, userId);
  if (user.status === 'DELETED') {
    throw conflict('USER_DELETED', untranslated('That user was deleted.'));
  }

  checkMayAdminister(tx, user);
  return user;
}
