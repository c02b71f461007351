import { insertMembership, type Joining } from '../../../core/access/insert-membership.ts';
import type { Call } from '../../../core/call/call.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { Invitation, Membership } from '../../../db/entities/organization.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { lockOrganization } from '../change-organization.ts';

export interface NewMember extends Joining {
  organizationId: string;
  userId: string;
}

/**
 * Returns the user's membership, creating it if there is none. An existing one is not changed, even
 * if it is suspended. A caller that locks the user first must call `lockOrganization` before that.
 */
export async function addMember(tx: Call, member: NewMember): Promise<Membership> {
  const { organizationId, userId } = member;
  const organization = await lockOrganization(tx, organizationId);
  const user = await lockUser(tx, userId);
  if (user.status === 'DELETED') throw notFound('user');

  const existing = await tx.db.em.findOne(Membership, { userId, organizationId });
  if (existing) return existing;

  await tx.db.em.nativeDelete(Invitation, { organizationId, email: user.email });
  return insertMembership(tx, organization, user, member);
}
