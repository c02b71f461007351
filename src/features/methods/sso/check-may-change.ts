import type { Authority } from '../../../core/access/authority.ts';
import { OWNER } from '../../../core/access/permissions.ts';
import { checkMayAssignRoles } from '../../../core/access/roles/assign-roles.ts';
import type { Call } from '../../../core/call/call.ts';
import type { SsoConnection } from '../../../db/entities/sso.ts';
import { badInput, forbidden } from '../../../platform/errors/errors.ts';

/**
 * Everyone who joins through a connection gets its default role, so changing who can join takes the
 * authority to assign that role.
 */
export function checkMayAssignDefaultRole(
  { config }: Call,
  authority: Authority,
  { defaultRoleSlug }: SsoConnection,
): void {
  if (defaultRoleSlug === OWNER) throw badInput('defaultRoleSlug', 'Must not be owner.');

  checkMayAssignRoles(config, authority, [defaultRoleSlug], 'defaultRoleSlug');
}

/**
 * Only an owner may point an existing domain at another provider, since whoever controls the
 * provider can sign in as anyone at the domain, including owners. Other admins must choose the
 * provider first, and then verify the domain with a new DNS record.
 */
export function checkMayRedirectDomain(authority: Authority): void {
  if (authority.actsAsOwner) return;

  throw forbidden(
    'OWNER_REQUIRED',
    'Only an owner may change the provider of a domain. Or remove the domain, and prove it again.',
  );
}
