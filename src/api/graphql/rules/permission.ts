import { scopeThatGives, scopeThatShows } from '../../../core/access/admin-scopes.ts';
import { maySee, requirePermission, requireSight } from '../../../core/access/authority.ts';
import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import { loadAuthority } from './load-authority.ts';
import { type Given, given, type Locate } from './locate.ts';
import { type Rule, rule } from './rule.ts';

function holdersOf(keys: OrganizationPermission[], scope: string): string {
  const permissions = keys.map((key) => `\`${key}\``).join(' or ');
  return `A member or an API key with ${permissions}, or an admin key with \`${scope}\``;
}

/**
 * Requires that the caller has the permission in the organization that `locate` identifies, which
 * must be their active one unless they are a superadmin or an admin key. A mutation must still do
 * its work inside `changeOrganization`.
 */
export function permittedIn<Args, Parent>(
  locate: Locate<Args, Parent>,
  key: OrganizationPermission,
): Rule<Args, Parent> {
  return rule(holdersOf([key], scopeThatGives(key)), async (context, args, parent) => {
    requirePermission(await loadAuthority(context, locate(args, parent)), key);
  });
}

/**
 * Like `permittedIn`, for a field that only reads. Any one of the permissions is enough, and an
 * admin key needs only the scope that reads.
 */
export function shownIn<Args, Parent>(
  locate: Locate<Args, Parent>,
  ...keys: [OrganizationPermission, ...OrganizationPermission[]]
): Rule<Args, Parent> {
  return rule(holdersOf(keys, scopeThatShows(keys[0])), async (context, args, parent) => {
    const authority = await loadAuthority(context, locate(args, parent));
    requireSight(authority, keys.find((key) => maySee(authority, key)) ?? keys[0]);
  });
}

/** Like `permittedIn`, for a field that takes the organization as `organizationId`. */
export function permitted(key: OrganizationPermission): Rule<Given<{ organizationId: string }>> {
  return permittedIn((args) => given(args).organizationId, key);
}
