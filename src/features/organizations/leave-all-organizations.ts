import { revokeApiKeys } from '../../core/access/revoke-api-keys.ts';
import { BATCH_SIZE } from '../../core/bulk/bulk-kind.ts';
import type { Call } from '../../core/call/call.ts';
import { recordEvents } from '../../core/events/record-event.ts';
import { revokeSessions } from '../../core/sessions/end/revoke-sessions.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { ApiKey, Membership } from '../../db/entities/organization.ts';
import { Session } from '../../db/entities/session.ts';
import type { User } from '../../db/entities/user.ts';
import { revokeSentInvitations } from './invitations/revoke-sent-invitations.ts';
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
  // The user may have joined another organization just before they were locked, so lock again. They
  // cannot join any more while their own lock is held.
  const organizationId = (await lock()).map(({ id }) => id);

  return { user, memberships: await tx.db.em.find(Membership, { userId, organizationId }) };
}

/**
 * Locks and returns a user who is about to be disabled. Throws LAST_OWNER if they are the only
 * active owner of an organization. Call it instead of `lockUser`, to keep the order of locks.
 */
export async function lockUserUnlessLastOwner(tx: Call, userId: string): Promise<User> {
  const { user, memberships } = await lockMemberships(tx, userId);

  await checkNotLastOwner(tx, memberships);
  return user;
}

/**
 * Does what removing a member does, for all of a user's organizations in a few statements, since
 * they are all locked meanwhile. Sessions and keys beyond one batch end with the account.
 */
async function noteRemovals(tx: Call, userId: string, organizationIds: string[]): Promise<void> {
  const where = { userId, organizationId: organizationIds, revokedAt: null };
  const sessions = await tx.db.em.find(
    Session,
    { ...where, expiresAt: { $gt: tx.clock.now() } },
    { fields: ['id'], limit: BATCH_SIZE },
  );
  const keys = await tx.db.em.find(ApiKey, where, { fields: ['id'], limit: BATCH_SIZE });

  await revokeSessions(tx, { id: { $in: sessions.map(({ id }) => id) } }, 'member_removed');
  await revokeApiKeys(tx, { id: keys.map(({ id }) => id) }, 'member_removed');
  await recordEvents(
    tx,
    organizationIds.map((organizationId) => ({
      type: 'member.removed',
      organizationId,
      userId,
      data: { reason: 'user_deleted' },
    })),
  );
}

/**
 * Locks and returns a user who is about to be deleted, and removes their memberships and the
 * invitations to and from them. Throws LAST_OWNER if they are the only active owner of an
 * organization. Call it instead of `lockUser`, to keep the order of locks.
 */
export async function leaveAllOrganizations(tx: Call, userId: string): Promise<User> {
  const { user, memberships } = await lockMemberships(tx, userId);
  await checkNotLastOwner(tx, memberships);

  await tx.db.em.nativeDelete(Membership, { userId });
  await noteRemovals(
    tx,
    userId,
    memberships.map(({ organizationId }) => organizationId),
  );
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
