import { isKey } from '../../../core/call/actor-traits.ts';
import { isInDefaultDirectory } from '../../../features/admin/applications/call-in-application.ts';
import { requireStepUp } from '../../../features/mfa/require-step-up.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Context } from '../context.ts';
import { Shield } from './load-shield.ts';
import { type Rule, rule } from './rule.ts';

export const anyone: Rule = { who: 'Anyone', isPublic: true, shield: Shield.allow };

/**
 * Allows anonymous callers, but rejects an invalid credential. Use it for a field that does more
 * for a signed-in caller.
 */
export const anyoneOrSignedIn = rule('Anyone; a credential, if sent, must be good', (context) => {
  if (context.credentialError) throw context.credentialError;
});

export const signedIn = rule('A signed-in user', (context) => void requireUser(context));

export function requireUserOrKey(context: Context): undefined {
  if (!isKey(context.actor)) requireUser(context);
}

export const userOrKey = rule('A signed-in user, an API key or an admin key', requireUserOrKey);

export const steppedUp = rule(
  'A signed-in user who authenticated a moment ago (step-up)',
  (context) => {
    requireUser(context);
    return requireStepUp(context);
  },
);

export function requireSuperadmin(context: Context): undefined {
  if (requireUser(context).user.superadmin) return;
  throw forbidden('SUPERADMIN_REQUIRED', 'Only a superadmin may do this.');
}

export const superadmin = rule('A superadmin', requireSuperadmin);

/** Requires a superadmin of the default directory. Other superadmins manage only their own one. */
export async function requireServerAdmin(context: Context): Promise<void> {
  if (requireUser(context).user.superadmin && (await isInDefaultDirectory(context))) return;

  throw forbidden('SUPERADMIN_REQUIRED', 'Only a superadmin of the default directory may do this.');
}

export const serverAdmin = rule('A superadmin of the default directory', requireServerAdmin);
