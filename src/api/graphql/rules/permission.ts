import { requirePermission } from '../../../core/access/authority.ts';
import type { OrganizationPermission } from '../../../core/access/permissions.ts';
import { loadAuthority } from './load-authority.ts';
import type { Rule } from './rule.ts';

/** Finds the id of the organization that a field is about. */
type Locate = (args: Record<string, unknown>, parent: unknown) => unknown;

const inInput: Locate = (args) => Object(args.input ?? args).organizationId;

/** For a field of `Organization`. */
export const ofParent: Locate = (_, parent) => Object(parent).id;

export const ofId: Locate = (args) => args.id;

/**
 * The organization is the caller's active one, and they hold the permission there. By default it
 * is the one that `input.organizationId` or `organizationId` names. A mutation must still do its
 * work inside `changeOrganization`.
 */
export function permitted(key: OrganizationPermission, locate = inInput): Rule {
  return {
    who: `A member or an API key with \`${key}\``,
    async check(context, args, parent) {
      const organizationId = locate(args, parent);
      if (typeof organizationId !== 'string') throw new Error('The field names no organization.');

      requirePermission(await loadAuthority(context, organizationId), key);
    },
  };
}
