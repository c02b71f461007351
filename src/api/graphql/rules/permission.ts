import { requirePermission } from '../../../core/access/authority.ts';
import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import { loadAuthority } from './load-authority.ts';
import { type Given, given, type Locate } from './locate.ts';
import { type Rule, rule } from './rule.ts';

/**
 * Requires that the caller has the permission in the organization that `locate` identifies, which
 * must be their active one unless they are a superadmin. A mutation must still do its work inside
 * `changeOrganization`.
 */
export function permittedIn<Args, Parent>(
  locate: Locate<Args, Parent>,
  key: OrganizationPermission,
): Rule<Args, Parent> {
  return rule(`A member or an API key with \`${key}\``, async (context, args, parent) => {
    requirePermission(await loadAuthority(context, locate(args, parent)), key);
  });
}

/** Like `permittedIn`, where any one of the permissions is enough. */
export function permittedAnyIn<Args, Parent>(
  locate: Locate<Args, Parent>,
  keys: [OrganizationPermission, ...OrganizationPermission[]],
): Rule<Args, Parent> {
  const who = `A member or an API key with ${keys.map((key) => `\`${key}\``).join(' or ')}`;

  return rule(who, async (context, args, parent) => {
    const authority = await loadAuthority(context, locate(args, parent));
    requirePermission(
      authority,
      keys.find((key) => authority.permissions.includes(key)) ?? keys[0],
    );
  });
}

/** Like `permittedIn`, for a field that takes the organization as `organizationId`. */
export function permitted(key: OrganizationPermission): Rule<Given<{ organizationId: string }>> {
  return permittedIn((args) => given(args).organizationId, key);
}
