import { revokeKeysOfUser } from '../../../core/access/revoke-api-keys.ts';
import { checkMayAdminister } from '../../../core/access/staff.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { transaction } from '../../../db/database.ts';
import type { User } from '../../../db/entities/user.ts';
import { lockOwnAccount } from '../../account/lock-own-account.ts';
import {
  leaveAllOrganizations,
  lockMemberships,
} from '../../organizations/leave-all-organizations.ts';
import { administer, checkNotOneself } from './administer.ts';
import { eraseUser } from './erase-user.ts';

async function endAccount(tx: Call, user: User): Promise<void> {
  const userId = user.id;

  await endSessions(tx, { userId }, 'user_deleted');
  await revokeKeysOfUser(tx, userId, 'user_deleted');
  await recordEvent(tx, { type: 'user.deleted', userId });
  // This comes last, so that it also erases the IP address and browser from the events above.
  await eraseUser(tx, user);
}

export function deleteUser(call: Call, userId: string): Promise<void> {
  checkNotOneself(call, userId, 'Delete your own account with deleteMyAccount.');

  return administer(call, async (tx) => {
    checkMayAdminister(tx, (await lockMemberships(tx, userId)).user);

    const user = await leaveAllOrganizations(tx, userId);
    if (user.status !== 'DELETED') await endAccount(tx, user);
  });
}

export function deleteOwnAccount(call: Call): Promise<void> {
  const userId = signedInUser(call).user.id;

  return transaction(call, async (tx) => {
    await lockMemberships(tx, userId);
    await lockOwnAccount(tx);
    await endAccount(tx, await leaveAllOrganizations(tx, userId));
  });
}
