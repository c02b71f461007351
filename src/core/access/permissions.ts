import type { Role } from '../../db/entities/organization.ts';
import type { Config } from '../../platform/config/read-config.ts';

/** The built-in permissions that a role can have within its organization. */
export const organizationPermissions = {
  'org.read': 'Read the organization',
  'org.update': 'Change its name and settings',
  'org.delete': 'Delete it',
  'org.apps.read': 'List the third-party apps that members have connected',
  'org.apps.manage': 'Approve and forbid third-party apps',
  'members.read': 'List members',
  'members.invite': 'Manage invitations, and see the addresses of invited and suspended members',
  'members.update': "Set members' roles, suspend and reactivate them",
  'members.remove': 'Remove members',
  'roles.read': 'List roles',
  'roles.manage': 'Create, change and delete roles',
  'api_keys.read': 'List API keys',
  'api_keys.manage': 'Create and revoke API keys',
  'audit.read': 'Read the audit log',
  'sso.manage': 'Manage single sign-on connections and domains',
  'webhooks.manage': 'Manage webhooks and read their deliveries',
};

/** The permissions that only a superadmin has. */
export const directoryPermissions = {
  'users.read': 'Search and read the users of the directory',
  'users.manage': 'Change, disable and delete the users of the directory',
};

export type OrganizationPermission = keyof typeof organizationPermissions;

export const OWNER = 'owner';
/** This slug appears in a superadmin's `roles` claim, so no organization may use it for a role. */
export const SUPERADMIN = 'superadmin';

const MEMBER_PERMISSIONS = ['org.read', 'members.read', 'roles.read'];

/** The roles that every organization starts with, and cannot delete. */
export const builtInRoles = new Map([
  [OWNER, { name: 'Owner', description: 'Can do everything.', holds: () => true }],
  [
    'admin',
    {
      name: 'Admin',
      description: 'Can do everything but delete the organization or change an owner.',
      holds: (key: string) => key !== 'org.delete',
    },
  ],
  [
    'member',
    {
      name: 'Member',
      description: 'Can read the organization, its members and its roles.',
      holds: (key: string) => MEMBER_PERMISSIONS.includes(key),
    },
  ],
]);

/** Returns every permission that a role or an API key can have: Postern's, then the operator's. */
export function assignablePermissions(config: Config): string[] {
  return [...Object.keys(organizationPermissions), ...config.permissions.keys()];
}

/**
 * Returns the combined permissions of the roles, in catalog order. A permission that has been
 * removed from the catalog is ignored.
 */
export function permissionsOf(
  config: Config,
  roles: Pick<Role, 'slug' | 'permissions'>[],
): string[] {
  return assignablePermissions(config).filter((key) =>
    roles.some(({ slug, permissions }) =>
      permissions ? permissions.includes(key) : builtInRoles.get(slug)?.holds(key),
    ),
  );
}
