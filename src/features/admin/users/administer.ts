import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { User } from '../../../db/entities/user.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import { conflict } from '../../../platform/errors/errors.ts';

/**
 * Runs an admin's changes one at a time in each directory, and checks their session again when its
 * turn comes. Of two superadmins who disable each other at once, one is then left.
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

/** Locks a user who is not deleted for `work`, and gives them as it leaves them. */
export function changeUser(
  call: Call,
  userId: string,
  work: (tx: Call, user: User) => Promise<void>,
  lock: (tx: Call, userId: string) => Promise<User> = lockUser,
): Promise<User> {
  return administer(call, async (tx) => {
    const user = await lock(tx, userId);
    if (user.status === 'DELETED') throw conflict('USER_DELETED', 'That user was deleted.');

    await work(tx, user);
    return lockUser(tx, userId);
  });
}

export function checkNotOneself({ actor }: Call, userId: string, message: string): void {
  if (signedInAs(actor)?.user.id === userId) throw conflict('OWN_ACCOUNT', message);
}
