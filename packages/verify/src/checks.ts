import { type Claims, hasFeature, hasScope, isApiKey, isMachine, isUser } from './claims.ts';
import type { AuthContext } from './context.ts';
import { type Requirement, userRequired, VerifyError } from './errors.ts';

/**
 * A function for graphql-shield's `rule()`. It returns its error instead of throwing it, because
 * Shield hides errors that are thrown.
 */
export type Check = (parent: unknown, args: unknown, context: AuthContext) => true | VerifyError;

function check(
  refusalOf: (claims: Claims) => VerifyError | undefined,
  requirement?: Requirement,
): Check {
  return (_parent, _args, { claims }) =>
    claims
      ? (refusalOf(claims) ?? true)
      : new VerifyError('UNAUTHENTICATED', 'Sign in first.', { requirement });
}

function refuseMachine(claims: Claims): VerifyError | undefined {
  return isMachine(claims) ? userRequired('A machine') : undefined;
}

function refuseAllButUser(claims: Claims): VerifyError | undefined {
  return isApiKey(claims) ? userRequired('An API key') : refuseMachine(claims);
}

/** Requires a valid token, of either a user or an API key. A machine never passes. */
export function requireSignIn(): Check {
  return check(refuseMachine);
}

/** Requires a user's token, so that `claims.sub` is a user's id. */
export function requireUser(): Check {
  return check(refuseAllButUser);
}

/** Requires all of these scopes. A permission holds in the active organization, `claims.org`. */
export function requireScope(scope: string, ...more: string[]): Check {
  const requirement = { scopes: [scope, ...more] };

  return check((claims) => {
    const missing = requirement.scopes.filter((one) => !hasScope(claims, one));
    if (missing.length === 0) return undefined;

    return new VerifyError('FORBIDDEN', `This needs the permission ${missing.join(' and ')}.`, {
      reason: 'PERMISSION_REQUIRED',
      requirement,
    });
  }, requirement);
}

/** Requires that the plan of the active organization, `claims.org`, has all of these features. */
export function requireFeature(feature: string, ...more: string[]): Check {
  return check((claims) => {
    const missing = [feature, ...more].filter((one) => !hasFeature(claims, one));
    if (missing.length === 0) return undefined;

    return new VerifyError('FORBIDDEN', `This needs a plan with ${missing.join(' and ')}.`, {
      reason: 'FEATURE_REQUIRED',
    });
  });
}

/** Requires a user who signed in or stepped up within `maxAge` seconds. */
export function requireRecentAuth(maxAge = 300): Check {
  return check((claims) => {
    if (!isUser(claims)) return refuseAllButUser(claims);
    if (Math.floor(Date.now() / 1000) - claims.auth_time <= maxAge) return undefined;

    const requirement = { maxAge };
    return new VerifyError('STEP_UP_REQUIRED', 'Authenticate again first.', { requirement });
  });
}

/** Requires a user who showed two factors. */
export function requireMfa(): Check {
  return check((claims) => {
    if (!isUser(claims)) return refuseAllButUser(claims);
    if (claims.mfa) return undefined;

    const requirement = { mfa: true };
    return new VerifyError('STEP_UP_REQUIRED', 'Show a second factor first.', { requirement });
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
