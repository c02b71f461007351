import { insertMembership, type Joining } from '../../../core/access/insert-membership.ts';
import type { Call } from '../../../core/call/call.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { Invitation, Membership } from '../../../db/entities/organization.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { lockOrganization } from '../change-organization.ts';

export interface NewMember extends Joining {
  userId: string;
}

/**
 * Gives the user's membership, made now if there was none. One that exists stays as it is, even
 * when suspended. A transaction that locks the user calls `lockOrganization` before that.
 */
export async function addMember(tx: Call, member: NewMember): Promise<Membership> {
  const { organizationId, userId } = member;
  await lockOrganization(tx, organizationId);
  const user = await lockUser(tx, userId);
  if (user.status === 'DELETED') throw notFound('user');

  const existing = await tx.db.em.findOne(Membership, { userId, organizationId });
  if (existing) return existing;

  await tx.db.em.nativeDelete(Invitation, { organizationId, email: user.email });
  return insertMembership(tx, user, member);
}
