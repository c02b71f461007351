import { type AdminScope, requireAdminScope } from '../../../core/access/admin-scopes.ts';
import { adminKeyOf, traitsOf } from '../../../core/call/actor-traits.ts';
import type { Context } from '../context.ts';
import { requireSuperadmin, steppedUp } from './callers.ts';
import { type Rule, rule, when } from './rule.ts';

export function requireBackend(context: Context, scope: AdminScope): undefined {
  const key = adminKeyOf(context.actor);
  if (key) requireAdminScope(key.scopes, scope);
  else requireSuperadmin(context);
}

/** Allows those who run the directory: its staff, and an admin key with the scope. */
export function backend(scope: AdminScope): Rule {
  return rule(`A superadmin, or an admin key with \`${scope}\``, (context) =>
    requireBackend(context, scope),
  );
}

/** A step-up for a field that serves programs too, which cannot step up. */
export const userSteppedUp = when(
  'a user must have stepped up',
  ({ actor }) => !traitsOf(actor).exemptFromStepUp,
  steppedUp,
);
