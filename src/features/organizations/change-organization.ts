import { type Authority, callerAuthority, requirePermission } from '../../core/access/authority.ts';
import { findMembershipState } from '../../core/access/membership-state.ts';
import type { OrganizationPermission } from '../../core/access/permissions.ts';
import { signedInAs, traitsOf } from '../../core/call/actor-traits.ts';
import type { Call } from '../../core/call/call.ts';
import { recheckCredential } from '../../core/credentials/recheck-credential.ts';
import { transaction } from '../../db/database.ts';
import type { Organization } from '../../db/entities/organization.ts';
import { notFound } from '../../platform/errors/errors.ts';

/**
 * Locks an organization until the transaction ends, which blocks every other change to it and to
 * its roles, members, invitations and keys. To avoid deadlocks, take this lock before locking a
 * user.
 */
export async function lockOrganization(
  tx: Call,
  id: string,
): Promise<Pick<Organization, 'id' | 'plan' | 'suspendedAt'>> {
  const locked = await tx.db.kysely
    .selectFrom('organizations')
    .select(['id', 'plan', 'suspendedAt'])
    .where('id', '=', id)
    .where('directoryId', '=', tx.application.directoryId)
    .where('deletedAt', 'is', null)
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!locked) throw notFound('organization');

  return locked;
}

/**
 * Waits for the sign-ins that have chosen a locked organization, and holds back new ones until the
 * transaction ends. So none opens a session there that the transaction does not see.
 */
export async function waitForSignIns(tx: Call, id: string): Promise<void> {
  await tx.db.kysely
    .selectFrom('organizations')
    .select('suspendedAt')
    .where('id', '=', id)
    .forUpdate()
    .execute();
}

/**
 * Runs `work` in a transaction with the organization locked. The caller's credential and authority
 * are read again under the lock, since they may have lost either after the GraphQL rule checked it.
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

    // A user's session is checked last. Losing a membership ends it too, and is the clearer reason.
    const isUser = signedInAs(actor) !== null;
    if (!isUser) await recheckCredential(tx);

    const membership = await findMembershipState(tx, organizationId, traitsOf(actor).principalId);
    const authority = callerAuthority(tx, membership);
    requirePermission(authority, permission);
    if (isUser) await recheckCredential(tx);

    return work(tx, authority);
  });
}
