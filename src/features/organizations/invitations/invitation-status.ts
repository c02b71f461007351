import { mayAssignRoles } from '../../../core/access/assign-roles.ts';
import { type Authority, keyAuthority, userAuthority } from '../../../core/access/authority.ts';
import { findMembershipState } from '../../../core/access/membership-state.ts';
import type { Call } from '../../../core/call/call.ts';
import { ApiKey, type Invitation } from '../../../db/entities/organization.ts';

export type InvitationStatus = 'PENDING' | 'EXPIRED' | 'BLOCKED';

/** Finds an API key by id. A list passes a batching version, to read its keys in one query. */
export type FindKey = (id: string) => Promise<ApiKey | null | undefined>;

async function inviterAuthority(
  call: Call,
  { organizationId, inviterId, apiKeyId }: Invitation,
  findKey: FindKey,
): Promise<Authority | null> {
  const membership = await findMembershipState(call, organizationId, inviterId);
  if (!membership) return null;
  if (!apiKeyId) return userAuthority(call.config, membership);

  const key = await findKey(apiKeyId);
  return key && !key.revokedAt ? keyAuthority(call.config, membership, key.scopes) : null;
}

export function mayInvite({ config }: Call, authority: Authority, roleSlugs: string[]): boolean {
  return (
    authority.permissions.includes('members.invite') && mayAssignRoles(config, authority, roleSlugs)
  );
}

/**
 * An invitation is BLOCKED while its inviter lacks the authority to invite with its roles.
 * Otherwise an admin could invite a second address of their own, and use it to return after being
 * removed.
 */
export async function statusOf(
  call: Call,
  invitation: Invitation,
  findKey: FindKey = (id) => call.db.em.findOne(ApiKey, id),
): Promise<InvitationStatus> {
  if (invitation.expiresAt <= call.clock.now()) return 'EXPIRED';

  const authority = await inviterAuthority(call, invitation, findKey);
  return authority && mayInvite(call, authority, invitation.roleSlugs) ? 'PENDING' : 'BLOCKED';
}
