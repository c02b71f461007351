import type { Role } from '../../db/entities/organization.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { badInput, forbidden } from '../../platform/errors/errors.ts';
import type { Authority } from './authority.ts';
import { assignablePermissions, OWNER, permissionsOf } from './permissions.ts';

/** The roles with these slugs. An unknown one is BAD_USER_INPUT on `field`. */
export function findRoles(roles: Role[], slugs: string[], field = 'roleSlugs'): Role[] {
  const unknown = slugs.find((slug) => !roles.some((role) => role.slug === slug));
  if (unknown !== undefined) throw badInput(field, `The organization has no role "${unknown}".`);

  return roles.filter(({ slug }) => slugs.includes(slug));
}

/** The keys without repeats, in catalog order. An unknown one is BAD_USER_INPUT on `field`. */
export function findPermissions(config: Config, keys: string[], field: string): string[] {
  const catalog = assignablePermissions(config);
  const unknown = keys.find((key) => !catalog.includes(key));
  if (unknown !== undefined) throw badInput(field, `"${unknown}" is no grantable permission.`);

  return catalog.filter((key) => keys.includes(key));
}

/** Nobody grants what they do not hold. */
export function checkHoldsPermissions(authority: Authority, keys: string[]): void {
  const missing = keys.filter((key) => !authority.permissions.includes(key));
  if (missing.length === 0) return;

  throw forbidden('PERMISSION_NOT_HELD', `You do not hold ${missing.join(', ')} yourself.`);
}

/** Only an owner makes, changes or removes someone with these roles, if they include owner. */
export function checkMayChangeOwner(authority: Authority, roleSlugs: string[]): void {
  if (authority.actsAsOwner || !roleSlugs.includes(OWNER)) return;
  throw forbidden('OWNER_REQUIRED', 'Only an owner may make, change or remove an owner.');
}

/** The roles exist, and the holder of `authority` may hand them to someone. */
export function checkMayAssignRoles(
  config: Config,
  authority: Authority,
  slugs: string[],
  field = 'roleSlugs',
): void {
  const roles = findRoles(authority.roles, slugs, field);

  checkMayChangeOwner(authority, slugs);
  checkHoldsPermissions(authority, permissionsOf(config, roles));
}

/** Whether `checkMayAssignRoles` would pass, for roles that exist. */
export function mayAssignRoles(config: Config, authority: Authority, slugs: string[]): boolean {
  const assigned = permissionsOf(config, findRoles(authority.roles, slugs));

  return (
    (authority.actsAsOwner || !slugs.includes(OWNER)) &&
    assigned.every((key) => authority.permissions.includes(key))
  );
}
