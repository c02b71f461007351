import { checkMayAdminister } from '../../../core/access/staff.ts';
import { adminKeyOf, signedInAs } from '../../../core/call/actor-traits.ts';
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

/** An admin key cannot change staff, so its changes to single users need not wait for each other. */
function administerOneUser<Result>(
  call: Call,
  work: (tx: Call) => Promise<Result>,
): Promise<Result> {
  if (!adminKeyOf(call.actor)) return administer(call, work);

  return transaction(call, async (tx) => {
    const result = await work(tx);
    await recheckCredential(tx);
    return result;
  });
}

/**
 * Locks a user, runs `work`, and returns the updated user. Refuses a deleted user. `lockWithOthers`
 * is for a change that must lock more than the user.
 */
export function changeUser(
  call: Call,
  userId: string,
  work: (tx: Call, user: User) => Promise<void>,
  lockWithOthers?: (tx: Call, userId: string) => Promise<User>,
): Promise<User> {
  const run = lockWithOthers ? administer : administerOneUser;

  return run(call, async (tx) => {
    const user = await (lockWithOthers ?? lockUser)(tx, userId);
    if (user.status === 'DELETED') throw conflict('USER_DELETED', 'That user was deleted.');
    checkMayAdminister(tx, user);

    await work(tx, user);
    return lockUser(tx, userId);
  });
}

export function checkNotOneself({ actor }: Call, userId: string, message: string): void {
  if (signedInAs(actor)?.user.id === userId) throw conflict('OWN_ACCOUNT', message);
}
