import { requirePermission } from '../../../core/access/authority.ts';
import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import { loadAuthority } from './load-authority.ts';
import { type Given, given, type Locate } from './locate.ts';
import { type Rule, rule } from './rule.ts';

/**
 * The organization that `locate` finds is the caller's active one, and they hold the permission
 * there. A mutation must still do its work inside `changeOrganization`.
 */
export function permittedIn<Args, Parent>(
  locate: Locate<Args, Parent>,
  key: OrganizationPermission,
): Rule<Args, Parent> {
  return rule(`A member or an API key with \`${key}\``, async (context, args, parent) => {
    requirePermission(await loadAuthority(context, locate(args, parent)), key);
  });
}

/** The same, for a field that names the organization in `organizationId`. */
export function permitted(key: OrganizationPermission): Rule<Given<{ organizationId: string }>> {
  return permittedIn((args) => given(args).organizationId, key);
}
