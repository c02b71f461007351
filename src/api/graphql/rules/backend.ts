import { type AdminScope, requireAdminScope } from '../../../core/access/admin-scopes.ts';
import { adminKeyOf, traitsOf } from '../../../core/call/actor-traits.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Context } from '../context.ts';
import { requireSuperadmin, steppedUp } from './callers.ts';
import type { Locate } from './locate.ts';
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

/**
 * Allows the user whom `locate` identifies, and those who may read any user. It never loads that
 * user, so a refusal does not reveal whether they exist.
 */
export function thatUserOrBackend<Args, Parent>(
  locate: Locate<Args, Parent>,
  scope: AdminScope = 'users.read',
): Rule<Args, Parent> {
  const who = `That user, a superadmin, or an admin key with \`${scope}\``;

  return rule(who, (context, args, parent) => {
    if (adminKeyOf(context.actor)) return requireBackend(context, scope);

    const { user } = requireUser(context);
    if (user.superadmin || user.id === locate(args, parent)) return;
    throw forbidden('PERMISSION_REQUIRED', 'You may not read this user.');
  });
}

/** A step-up that keeps API keys out, since they cannot step up, but lets an admin key through. */
export const steppedUpUnlessAdminKey = when(
  'step-up, unless it is an admin key',
  ({ actor }) => !adminKeyOf(actor),
  steppedUp,
);

/** A step-up for a field that serves programs too, which cannot step up. */
export const userSteppedUp = when(
  'a user must have stepped up',
  ({ actor }) => !traitsOf(actor).exemptFromStepUp,
  steppedUp,
);
