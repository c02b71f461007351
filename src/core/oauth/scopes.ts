/** The scopes that ask who someone is, or for how long, and give access to no API. */
export const identityScopes = [
  'openid',
  'profile',
  'email',
  'organization',
  'offline_access',
] as const;

export type IdentityScope = (typeof identityScopes)[number];

export function isIdentityScope(scope: string): scope is IdentityScope {
  return identityScopes.some((known) => known === scope);
}

/** Splits a `scope` parameter into its distinct values. */
export function splitScope(scope: string): string[] {
  return [...new Set(scope.split(' ').filter(Boolean))];
}
