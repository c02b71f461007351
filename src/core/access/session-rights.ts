import type { Organization } from '../../db/entities/organization.ts';
import type { Config } from '../../platform/config/read-config.ts';
import type { MembershipState } from './membership-state.ts';
import {
  assignablePermissions,
  directoryPermissions,
  permissionsOf,
  SUPERADMIN,
} from './permissions.ts';

/** A user's membership in their session's organization. A superadmin need not be a member. */
export interface SessionMembership {
  organization: Pick<Organization, 'id' | 'requireMfa'>;
  status: MembershipState['status'];
  /** The roles that the user has there. */
  held: Parameters<typeof permissionsOf>[1];
}

export interface SessionRights {
  organizationId: string | null;
  roleSlugs: string[];
  permissions: string[];
}

/**
 * Returns a session's organization, roles and permissions. If the user is not an active member or a
 * superadmin, or lacks the MFA that the organization requires, it has no organization.
 */
export function sessionRights(
  config: Config,
  holder: { superadmin: boolean; mfa: boolean },
  membership: SessionMembership | null,
): SessionRights {
  const { superadmin, mfa } = holder;
  const admitted =
    membership &&
    (superadmin || membership.status === 'ACTIVE') &&
    (mfa || !membership.organization.requireMfa);

  const organizationId = admitted ? membership.organization.id : null;
  const held = admitted && membership.status === 'ACTIVE' ? membership.held : [];
  const roleSlugs = held.map(({ slug }) => slug).sort();
  if (!superadmin) return { organizationId, roleSlugs, permissions: permissionsOf(config, held) };

  return {
    organizationId,
    roleSlugs: [SUPERADMIN, ...roleSlugs],
    permissions: [
      ...Object.keys(directoryPermissions),
      ...(admitted ? assignablePermissions(config) : []),
    ],
  };
}
