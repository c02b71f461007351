import type { Organization } from '../../db/entities/organization.ts';
import type { Config } from '../../platform/config/read-config.ts';
import type { Standing } from './membership-state.ts';
import { directoryPermissions, grantableKeys, permissionsOf, SUPERADMIN } from './permissions.ts';

/** A user's active membership, or a superadmin's visit, in the organization of their session. */
export interface Place {
  organization: Pick<Organization, 'id' | 'requireMfa'>;
  status: Standing['status'];
  /** The roles that the user has there. */
  held: Parameters<typeof permissionsOf>[1];
}

export interface SessionGrants {
  organizationId: string | null;
  roleSlugs: string[];
  permissions: string[];
}

/** What a session holds. An organization that it may not have active counts as none. */
export function sessionGrants(
  config: Config,
  holder: { superadmin: boolean; mfa: boolean },
  place: Place | null,
): SessionGrants {
  const { superadmin, mfa } = holder;
  const admitted =
    place && (superadmin || place.status === 'ACTIVE') && (mfa || !place.organization.requireMfa);

  const organizationId = admitted ? place.organization.id : null;
  const held = admitted && place.status === 'ACTIVE' ? place.held : [];
  const roleSlugs = held.map(({ slug }) => slug).sort();
  if (!superadmin) return { organizationId, roleSlugs, permissions: permissionsOf(config, held) };

  return {
    organizationId,
    roleSlugs: [SUPERADMIN, ...roleSlugs],
    permissions: [...Object.keys(directoryPermissions), ...(admitted ? grantableKeys(config) : [])],
  };
}
