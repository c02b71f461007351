import { checkMayAdminister } from '../../../core/access/staff.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { User } from '../../../db/entities/user.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import { conflict } from '../../../platform/errors/errors.ts';

/**
 * Runs admin changes one at a time in each directory, and checks the admin's session again once the
 * lock is held. If two superadmins try to disable each other at once, only the first succeeds.
 */
export function administer<Result>(
  call: Call,
  work: (tx: Call) => Promise<Result>,
): Promise<Result> {
  return transaction(call, async (tx) => {
    await lockName(tx, `postern:administer:${tx.application.directoryId}`);

    await recheckCredential(tx);
    return work(tx);
  });
}

/** Locks a user, runs `work`, and returns the updated user. Refuses a deleted user. */
export function changeUser(
  call: Call,
  userId: string,
  work: (tx: Call, user: User) => Promise<void>,
  lock: (tx: Call, userId: string) => Promise<User> = lockUser,
): Promise<User> {
  return administer(call, async (tx) => {
    const user = await lock(tx, userId);
    if (user.status === 'DELETED') throw conflict('USER_DELETED', 'That user was deleted.');
    checkMayAdminister(tx, user);

    await work(tx, user);
    return lockUser(tx, userId);
  });
}

export function checkNotOneself({ actor }: Call, userId: string, message: string): void {
  if (signedInAs(actor)?.user.id === userId) throw conflict('OWN_ACCOUNT', message);
}
