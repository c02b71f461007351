import type { Call } from '../../core/call/call.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { Membership } from '../../db/entities/organization.ts';
import type { User } from '../../db/entities/user.ts';
import { revokeSentInvitations } from './invitations/revoke-sent-invitations.ts';
import { endMembership } from './members/end-membership.ts';
import { checkNotLastOwner } from './members/keep-an-owner.ts';

// Raw SQL, because the builder has no `any(array(...))`. That form reads the user's memberships
// first, whereas a join would let the planner walk all of the directory's organizations in order.
const LOCK_ORGANIZATIONS = `
  select id from organizations
  where id = any(array(select organization_id from memberships where user_id = $1))
    and directory_id = $2 and deleted_at is null
  order by id for no key update`;

/** Locks a user's live organizations, and then the user. */
export async function lockMemberships(
  tx: Call,
  userId: string,
): Promise<{ user: User; memberships: Membership[] }> {
  const lock = () =>
    tx.db.query<{ id: string }>(LOCK_ORGANIZATIONS, [userId, tx.application.directoryId]);

  await lock();
  const user = await lockUser(tx, userId);
  // They may have joined another just before the lock on the user, which now keeps them from it.
  const organizationId = (await lock()).map(({ id }) => id);

  return { user, memberships: await tx.db.em.find(Membership, { userId, organizationId }) };
}

/**
 * For disabling a user: throws LAST_OWNER if an organization depends on them. Call it in place of
 * `lockUser`, whose result it gives.
 */
export async function lockUserUnlessLastOwner(tx: Call, userId: string): Promise<User> {
  const { user, memberships } = await lockMemberships(tx, userId);

  for (const membership of memberships) await checkNotLastOwner(tx, membership);
  return user;
}

/**
 * For deleting a user: ends their memberships and the invitations to and from them, or throws
 * LAST_OWNER. Call it in place of `lockUser`, whose result it gives.
 */
export async function leaveAllOrganizations(tx: Call, userId: string): Promise<User> {
  const { user, memberships } = await lockMemberships(tx, userId);
  for (const membership of memberships) await endMembership(tx, membership, 'user_deleted');

  await tx.db.em.nativeDelete(Membership, { userId });
  await revokeSentInvitations(tx, userId, 'user_deleted');
  await tx.db.kysely
    .deleteFrom('invitations')
    .using('organizations')
    .whereRef('organizations.id', '=', 'invitations.organizationId')
    .where('invitations.email', '=', user.email)
    .where('organizations.directoryId', '=', user.directoryId)
    .execute();
  return user;
}
