import { type Call, signedInUser } from '../../../core/call/call.ts';
import { ApiKey, Invitation, Organization } from '../../../db/entities/organization.ts';
import { findSolelyOwned } from '../../organizations/members/keep-an-owner.ts';

const MAX_LISTED = 20;

export interface DeletionPreview {
  blockingOrganizations: Organization[];
  blockingOrganizationCount: number;
  membershipCount: number;
  invitationCount: number;
  apiKeyCount: number;
}

/** Reads what deleting the caller's account would do now. The deletion checks again, under locks. */
export async function previewDeletion(call: Call): Promise<DeletionPreview> {
  const userId = signedInUser(call).user.id;
  const { em, kysely } = call.db;
  const unexpired = { expiresAt: { $gt: call.clock.now() } };

  const memberships = await kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select(['m.id', 'm.status', 'm.roleSlugs', 'm.organizationId'])
    .where('m.userId', '=', userId)
    .where('o.deletedAt', 'is', null)
    .execute();
  const blocking = await findSolelyOwned(call, memberships);

  return {
    blockingOrganizations: await em.find(
      Organization,
      { id: blocking },
      { orderBy: { id: 'asc' }, limit: MAX_LISTED },
    ),
    blockingOrganizationCount: blocking.length,
    membershipCount: memberships.length,
    invitationCount: await em.count(Invitation, { inviterId: userId, ...unexpired }),
    apiKeyCount: await em.count(ApiKey, {
      userId,
      revokedAt: null,
      $or: [{ expiresAt: null }, unexpired],
    }),
  };
}
