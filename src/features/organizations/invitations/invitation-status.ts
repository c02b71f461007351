import {
  type Authority,
  adminKeyAuthority,
  keyAuthority,
  userAuthority,
} from '../../../core/access/authority.ts';
import { findMembershipState } from '../../../core/access/membership-state.ts';
import { existingSlugs, mayAssignRoles } from '../../../core/access/roles/assign-roles.ts';
import type { Call } from '../../../core/call/call.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { ApiKey, type Invitation } from '../../../db/entities/organization.ts';

export type InvitationStatus = 'PENDING' | 'EXPIRED' | 'BLOCKED';

/** Finds keys by id. A list passes batching versions, to read its keys in one query. */
interface FindKeys {
  apiKey(id: string): Promise<ApiKey | null | undefined>;
  adminKey(id: string): Promise<AdminKey | null | undefined>;
}

async function inviterAuthority(
  call: Call,
  { organizationId, inviterId = null, apiKeyId, adminKeyId }: Invitation,
  keys: FindKeys,
): Promise<Authority | null> {
  const membership = await findMembershipState(call, organizationId, inviterId);
  if (!membership) return null;
  if (adminKeyId) {
    const key = await keys.adminKey(adminKeyId);
    return key && !key.revokedAt ? adminKeyAuthority(call.config, membership, key.scopes) : null;
  }
  if (!apiKeyId) return userAuthority(call.config, membership);

  const key = await keys.apiKey(apiKeyId);
  return key && !key.revokedAt ? keyAuthority(call.config, membership, key.scopes) : null;
}

export function mayInvite({ config }: Call, authority: Authority, roleSlugs: string[]): boolean {
  return (
    authority.permissions.includes('members.invite') &&
    mayAssignRoles(config, authority, existingSlugs(authority.roles, roleSlugs))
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
  keys: FindKeys = {
    apiKey: (id) => call.db.em.findOne(ApiKey, id),
    adminKey: (id) => call.db.em.findOne(AdminKey, id),
  },
): Promise<InvitationStatus> {
  if (invitation.expiresAt <= call.clock.now()) return 'EXPIRED';

  const authority = await inviterAuthority(call, invitation, keys);
  return authority && mayInvite(call, authority, invitation.roleSlugs) ? 'PENDING' : 'BLOCKED';
}
