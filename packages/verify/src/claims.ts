import type { JWTPayload } from 'jose';

/** The claims of a Postern access token. */
export interface Claims extends JWTPayload {
  iss: string;
  aud: string;
  /** The id of the user, or of the API key. */
  sub: string;
  /** The id of the application. */
  client_id: string;
  /** The id of the session, or of the API key. */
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
  /** Their permissions in it, separated by spaces. */
  scope: string;
  /** Lists `scope` or `orgs` if that claim was too long and has been truncated. */
  truncated?: string[];
  email_verified: boolean;
  mfa: boolean;
  /** How the holder authenticated, such as `pwd` and `otp`, or `api_key`. */
  amr: string[];
  /** When the holder last authenticated, in seconds since 1970. */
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

/** Returns whether the token was issued for an API key rather than a user. */
export function isApiKey(claims: Claims): boolean {
  return claims.amr.includes('api_key');
}
