import { authorize, type Check, requireFeature, requireScope } from '../checks.ts';
import { VerifyError } from '../errors.ts';
import type { Auth, SignedInAuth } from './auth.ts';

/** What a route needs besides a signed-in user. Everything that is given must hold. */
export interface AccessRule {
  /** A permission in the active organization, or several that are all needed. */
  permission?: string | string[];
  /** The slug of a role in it, or several of which one is enough. */
  role?: string | string[];
  /** A feature of its plan, or several that are all needed. */
  feature?: string | string[];
  /** The id of the organization that must be active, or true for any. */
  organization?: string | true;
  /** Others, such as `requireMfa()` and `requireRecentAuth()`. */
  checks?: Check[];
}

const KEYS = ['permission', 'role', 'feature', 'organization', 'checks'];

const forbidden = (reason: string, message: string) =>
  new VerifyError('FORBIDDEN', message, { reason });

/** A misspelt key, or a missing route parameter, must not leave a route open to every user. */
export function checkRule(rule: AccessRule): void {
  for (const [key, value] of Object.entries(rule)) {
    if (!KEYS.includes(key)) throw new TypeError(`A rule takes ${KEYS.join(', ')}, not "${key}".`);
    if (!value) throw new TypeError(`The rule's ${key} has no value.`);
  }
}

/** Returns `auth` if it meets the rule, and throws a `VerifyError` if not. */
export function enforce(auth: Auth, rule: AccessRule = {}): SignedInAuth {
  checkRule(rule);
  if (auth.error) throw auth.error;

  const { claims } = auth;
  const { permission = [], role, feature = [], organization, checks = [] } = rule;

  if (organization && (organization === true ? !claims.org : claims.org !== organization)) {
    throw forbidden('ORGANIZATION_REQUIRED', 'Switch to the organization first.');
  }
  if (role && ![role].flat().some((slug) => claims.roles.includes(slug))) {
    throw forbidden('ROLE_REQUIRED', `This needs the role ${[role].flat().join(' or ')}.`);
  }

  const permissions = [permission].flat().map((key) => requireScope(key));
  const features = [feature].flat().map((name) => requireFeature(name));
  authorize({ claims }, ...permissions, ...features, ...checks);
  return auth;
}
