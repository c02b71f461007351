import { transaction } from '../../db/database.ts';
import { ApiKey } from '../../db/entities/organization.ts';
import { notFound, unauthenticated } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { type Authority, callerAuthority, principalOf, requirePermission } from './authority.ts';
import { findMembershipState } from './membership-state.ts';
import type { OrganizationPermission } from './permissions.ts';

/**
 * Holds off every other change to an organization, its roles, members, invitations and keys until
 * the transaction ends. Take this lock before any on a user.
 */
export async function lockOrganization(tx: Call, id: string): Promise<void> {
  const locked = await tx.db.query(
    `select 1 from organizations
     where id = $1 and directory_id = $2 and deleted_at is null for no key update`,
    [id, tx.application.directoryId],
  );
  if (locked.length === 0) throw notFound('organization');
}

/**
 * Runs `work` in a transaction under the organization's lock. The caller's authority is read again
 * there, since it may have gone between the rule and the lock.
 */
export function changeOrganization<Result>(
  call: Call,
  organizationId: string,
  permission: OrganizationPermission,
  work: (tx: Call, authority: Authority) => Promise<Result>,
): Promise<Result> {
  return transaction(call, async (tx) => {
    const { actor } = tx;
    await lockOrganization(tx, organizationId);

    if (actor.kind === 'apiKey') {
      const live = await tx.db.em.count(ApiKey, { id: actor.key.id, revokedAt: null });
      if (live === 0) throw unauthenticated('The API key was revoked.');
    }

    const membership = await findMembershipState(tx, organizationId, principalOf(actor));
    const authority = callerAuthority(tx, membership);
    requirePermission(authority, permission);
    return work(tx, authority);
  });
}
