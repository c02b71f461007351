import { type Claims, hasScope, isApiKey } from './claims.ts';
import type { AuthContext } from './context.ts';
import { VerifyError } from './errors.ts';

/**
 * A function for graphql-shield's `rule()`. It returns its error instead of throwing it, because
 * Shield hides errors that are thrown.
 */
export type Check = (parent: unknown, args: unknown, context: AuthContext) => true | VerifyError;

function check(refusalOf: (claims: Claims) => VerifyError | undefined): Check {
  return (_parent, _args, { claims }) =>
    claims ? (refusalOf(claims) ?? true) : new VerifyError('UNAUTHENTICATED', 'Sign in first.');
}

/** Requires a valid token, of either a user or an API key. */
export function requireSignIn(): Check {
  return check(() => undefined);
}

/** Requires all of these permissions in the token's active organization, `claims.org`. */
export function requireScope(scope: string, ...more: string[]): Check {
  return check((claims) => {
    const missing = [scope, ...more].filter((one) => !hasScope(claims, one));
    if (missing.length === 0) return undefined;

    return new VerifyError('FORBIDDEN', `This needs the permission ${missing.join(' and ')}.`, {
      reason: 'PERMISSION_REQUIRED',
    });
  });
}

/** Requires a user who signed in or stepped up within `maxAge` seconds. An API key never passes. */
export function requireRecentAuth(maxAge = 300): Check {
  return check((claims) => {
    if (isApiKey(claims)) {
      return new VerifyError('FORBIDDEN', 'An API key cannot do this.', {
        reason: 'USER_REQUIRED',
      });
    }

    const isRecent = Math.floor(Date.now() / 1000) - claims.auth_time <= maxAge;
    return isRecent ? undefined : new VerifyError('STEP_UP_REQUIRED', 'Authenticate again first.');
  });
}

/** For a resolver without Shield: returns the claims if every check passes, and throws if not. */
export function authorize(context: AuthContext, ...checks: Check[]): Claims {
  if (!context.claims) throw new VerifyError('UNAUTHENTICATED', 'Sign in first.');

  for (const one of checks) {
    const verdict = one(undefined, undefined, context);
    if (verdict !== true) throw verdict;
  }
  return context.claims;
}
