import type { Role } from '../../../db/entities/organization.ts';
import type { Config } from '../../../platform/config/read-config.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, forbidden } from '../../../platform/errors/errors.ts';
import type { Authority } from '../authority.ts';
import {
  assignablePermissions,
  type OrganizationPermission,
  OWNER,
  permissionsOf,
} from '../permissions.ts';

/** Returns the roles with these slugs. Throws BAD_USER_INPUT on `field` if a slug is unknown. */
export function findRoles(roles: Role[], slugs: string[], field = 'roleSlugs'): Role[] {
  const unknown = slugs.find((slug) => !roles.some((role) => role.slug === slug));
  if (unknown !== undefined) throw badInput(field, errorTexts.unknownRole({ role: unknown }));

  return roles.filter(({ slug }) => slugs.includes(slug));
}

/** Leaves out the slugs of deleted roles, which members and invitations carry until their batch. */
export function existingSlugs(roles: Role[], slugs: string[]): string[] {
  return slugs.filter((slug) => roles.some((role) => role.slug === slug));
}

/**
 * Returns the permissions without duplicates, in catalog order. Throws BAD_USER_INPUT on `field` if
 * one is unknown.
 */
export function findPermissions(config: Config, keys: string[], field: string): string[] {
  const catalog = assignablePermissions(config);
  const unknown = keys.find((key) => !catalog.includes(key));
  if (unknown !== undefined)
    throw badInput(field, errorTexts.unknownPermission({ permission: unknown }));

  return catalog.filter((key) => keys.includes(key));
}

/**
 * Those of these permissions that `authority` may not give to others. An admin key that writes
 * organizations may give any, as it must to appoint an owner, without reading audit logs itself.
 */
function withheld({ permissions, adminScopes, actsAsOwner }: Authority, keys: string[]): string[] {
  return adminScopes && actsAsOwner ? [] : keys.filter((key) => !permissions.includes(key));
}

/** Throws unless `authority` has all of these permissions. Nobody may assign one that they lack. */
export function checkHoldsPermissions(authority: Authority, keys: string[]): void {
  const missing = withheld(authority, keys);
  if (missing.length === 0) return;

  throw forbidden(
    'PERMISSION_NOT_HELD',
    errorTexts.permissionNotHeld({ permissions: missing.join(', ') }),
  );
}

/**
 * Throws if `roleSlugs` includes the owner role and `authority` is not an owner's. Only an owner
 * may add, change or remove an owner.
 */
export function checkMayChangeOwner(authority: Authority, roleSlugs: string[]): void {
  if (authority.actsAsOwner || !roleSlugs.includes(OWNER)) return;
  throw forbidden('OWNER_REQUIRED', errorTexts.ownerRequired());
}

/** The built-in roles gained these after release 0.1.0, and no custom role or API key did. */
const ADDED_TO_BUILT_IN_ROLES: string[] = [
  'org.apps.read',
  'org.apps.manage',
] satisfies OrganizationPermission[];

/** What it takes to assign roles. Whoever could appoint an admin before an upgrade still can. */
function neededToAssign(config: Config, roles: Role[]): string[] {
  const isListed = (key: string) => roles.some(({ permissions }) => permissions?.includes(key));
  return permissionsOf(config, roles).filter(
    (key) => !ADDED_TO_BUILT_IN_ROLES.includes(key) || isListed(key),
  );
}

/** Throws unless the roles exist and the holder of `authority` may assign them. */
export function checkMayAssignRoles(
  config: Config,
  authority: Authority,
  slugs: string[],
  field = 'roleSlugs',
): void {
  const roles = findRoles(authority.roles, slugs, field);

  checkMayChangeOwner(authority, slugs);
  checkHoldsPermissions(authority, neededToAssign(config, roles));
}

/** Returns whether `checkMayAssignRoles` would pass. It still throws if a role does not exist. */
export function mayAssignRoles(config: Config, authority: Authority, slugs: string[]): boolean {
  const assigned = neededToAssign(config, findRoles(authority.roles, slugs));

  return (
    (authority.actsAsOwner || !slugs.includes(OWNER)) && withheld(authority, assigned).length === 0
  );
}

/** Returns the roles that `authority` may assign. Without `roles.read`, it learns only their names. */
export function listAssignableRoles(
  config: Config,
  authority: Authority,
): Pick<Role, 'slug' | 'name' | 'description'>[] {
  const readsRoles = authority.permissions.includes('roles.read');

  return authority.roles
    .filter(({ slug }) => mayAssignRoles(config, authority, [slug]))
    .map(({ slug, name, description }) => ({
      slug,
      name,
      description: readsRoles ? description : null,
    }));
}
