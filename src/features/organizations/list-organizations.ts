import { type Call, signedInUser } from '../../core/call/call.ts';
import { Membership, Organization } from '../../db/entities/organization.ts';
import { findPage, type Page, type PageRequest } from '../../db/queries/page.ts';

/** Lists the organizations in which a user is an active member. Defaults to the caller. */
export function listOwnOrganizations(
  call: Call,
  request: PageRequest,
  userId = signedInUser(call).user.id,
): Promise<Page<Organization>> {
  const { em } = call.db;

  return findPage(request, async (after, options) => {
    const memberships = await em.find(Membership, { userId, status: 'ACTIVE' });
    const id = memberships.map(({ organizationId }) => organizationId);
    return em.find(
      Organization,
      { $and: [{ id, deletedAt: null, suspendedAt: null }, after] },
      options,
    );
  });
}
