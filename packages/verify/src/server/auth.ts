import { type Claims, userIdOf } from '../claims.ts';
import type { Verified } from '../cookies/verify-cookies.ts';
import type { VerifyError } from '../errors.ts';

/** The session as @postern/client has it. It holds no secret, so a page may be given it. */
export interface Session {
  id: string;
  userId: string;
  /** The active organization. */
  organizationId: string | null;
  roles: string[];
  permissions: string[];
  /** The features of the active organization's plan. */
  features: string[];
  emailVerified: boolean;
  mfa: boolean;
  /** When the person last authenticated, in seconds since 1970. */
  authTime: number;
}

export interface SignedInAuth {
  session: Session;
  claims: Claims;
  /** For your own services and Postern's API. Keep it out of pages. */
  accessToken: string;
  error?: undefined;
  /** The Set-Cookie lines that the response should carry. Dropping them signs nobody out. */
  setCookies: string[];
}

export interface SignedOutAuth {
  /** Null if nobody is signed in, and undefined if an outage keeps that from being known. */
  session: null | undefined;
  claims: null;
  accessToken: null;
  /** What a protected route answers. */
  error: VerifyError;
  setCookies: string[];
}

/** Who sent a request. */
export type Auth = SignedInAuth | SignedOutAuth;

/** Throws FORBIDDEN for the token of an API key or a machine. */
export function signedIn({ claims, accessToken }: Verified, setCookies: string[] = []): Auth {
  const session = {
    id: claims.sid,
    userId: userIdOf(claims),
    organizationId: claims.org,
    roles: claims.roles,
    permissions: claims.scope ? claims.scope.split(' ') : [],
    features: claims.features ?? [],
    emailVerified: claims.email_verified,
    mfa: claims.mfa,
    authTime: claims.auth_time,
  };
  return { session, claims, accessToken, setCookies };
}

export function signedOut(error: VerifyError): Auth {
  const session = error.code === 'UNAVAILABLE' ? undefined : null;
  return { session, claims: null, accessToken: null, error, setCookies: [] };
}
