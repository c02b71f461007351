import { type Call, signedInUser } from '../../core/call/call.ts';
import { Membership, Organization } from '../../db/entities/organization.ts';
import { findPage, type Page, type PageRequest } from '../../db/queries/page.ts';

export function listDirectoryOrganizations(
  call: Call,
  request: PageRequest,
): Promise<Page<Organization>> {
  const { directoryId } = call.application;

  return findPage(request, (after, options) =>
    call.db.em.find(Organization, { directoryId, deletedAt: null, ...after }, options),
  );
}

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
    return em.find(Organization, { $and: [{ id, deletedAt: null }, after] }, options);
  });
}
