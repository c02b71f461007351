import { checkMayAssignRoles } from '../../../core/access/assign-roles.ts';
import type { Authority } from '../../../core/access/authority.ts';
import { OWNER } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import type { SsoConnection } from '../../../db/entities/sso.ts';
import { badInput, forbidden } from '../../../platform/errors/errors.ts';

/** Whoever decides whom a connection lets in hands its default role out. */
export function checkMayAssignDefaultRole(
  { config }: Call,
  authority: Authority,
  { defaultRoleSlug }: SsoConnection,
): void {
  if (defaultRoleSlug === OWNER) throw badInput('defaultRoleSlug', 'Must not be owner.');

  checkMayAssignRoles(config, authority, [defaultRoleSlug], 'defaultRoleSlug');
}

/**
 * Whoever picks a domain's provider can sign in as any of its people, the owners too. So anyone
 * but an owner picks the provider first, and then shows by a new DNS record that the domain agrees.
 */
export function checkMayRedirectDomain(authority: Authority): void {
  if (authority.actsAsOwner) return;

  throw forbidden(
    'OWNER_REQUIRED',
    'Only an owner may change the provider of a domain. Or remove the domain, and prove it again.',
  );
}
