import type { JWTPayload } from 'jose';
import { userRequired } from './errors.ts';

/**
 * The claims that your claim template or hook adds. Declare them once, and they are typed wherever
 * `Claims` is. Nothing checks them at run time, and each is optional, since an API key has none.
 *
 *     declare module '@postern/verify' {
 *       interface CustomClaims { tier: 'free' | 'pro' }
 *     }
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from outside
export interface CustomClaims {}

/** The claims of a Postern access token. */
export interface Claims extends JWTPayload, Partial<CustomClaims> {
  iss: string;
  /** The application's audience, or the URL of the resource that an OAuth client asked for. */
  aud: string;
  /** The id of the user or of the API key, or `client:ID` for a machine. See `userIdOf`. */
  sub: string;
  /** The id of the application, or the `client_id` of the OAuth client if `app` is set. */
  client_id: string;
  /** The id of the application. Only the token of an OAuth client has it. */
  app?: string;
  /** The id of the session, the grant, the API key or the machine's client. */
  sid: string;
  jti: string;
  iat: number;
  exp: number;
  /** The id of the active organization. */
  org: string | null;
  /** The ids of the user's organizations. */
  orgs: string[];
  /** The slugs of their roles in the active organization. */
  roles: string[];
  /** Their permissions in it, or the scopes that an OAuth client holds, separated by spaces. */
  scope: string;
  /** The features of the active organization's plan. Absent if there are none. */
  features?: string[];
  /** Lists `scope`, `orgs` or a custom claim if it was too long, and so lacks something. */
  truncated?: string[];
  email_verified: boolean;
  mfa: boolean;
  /** How the holder authenticated, such as `pwd` and `otp`, `api_key` or `client_credentials`. */
  amr: string[];
  /** When the holder last authenticated, in seconds since 1970. It is 0 for a machine. */
  auth_time: number;
  /** The id of the device that proved its key. */
  did?: string;
  /** The latest revocation that these claims take into account. */
  rev: number;
  /** The version of these claims. */
  v: number;
}

export function hasScope(claims: Claims, scope: string): boolean {
  return scope !== '' && claims.scope.split(' ').includes(scope);
}

/** Returns whether the plan of the active organization, `claims.org`, has the feature. */
export function hasFeature(claims: Claims, feature: string): boolean {
  return Array.isArray(claims.features) && claims.features.includes(feature);
}

/** Returns whether the token was issued for an API key rather than a user. */
export function isApiKey(claims: Claims): boolean {
  return claims.amr.includes('api_key');
}

/** Returns whether an OAuth client got the token for itself, by client credentials. */
export function isMachine(claims: Claims): boolean {
  return claims.amr.includes('client_credentials');
}

/** Returns whether the token is a user's, even if an OAuth client holds it for them. */
export function isUser(claims: Claims): boolean {
  return !isApiKey(claims) && !isMachine(claims);
}

/** Returns the id of the token's user. Throws FORBIDDEN for an API key or a machine. */
export function userIdOf(claims: Claims): string {
  if (isUser(claims)) return claims.sub;
  throw userRequired(isApiKey(claims) ? 'An API key' : 'A machine');
}
