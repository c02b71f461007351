import { fromBase64url } from './base64url.ts';

/** The claims of the latest access token. Use them to render a page, never to authorize access. */
export interface Session {
  id: string;
  userId: string;
  /** The active organization. */
  organizationId: string | null;
  roles: string[];
  permissions: string[];
  emailVerified: boolean;
  mfa: boolean;
  /** When the person last authenticated, in seconds since 1970. */
  authTime: number;
}

export interface AccessGrant {
  accessToken: string;
  refreshToken?: string | null;
  csrfToken?: string | null;
}

export interface StoredSession {
  session: Session;
  /** The access token's `jti`, which shows whether the token has been replaced. */
  tokenId: string;
  /** When to refresh. It is computed from this device's clock, so clock skew does not matter. */
  refreshAt: number;
  /**
   * The Idempotency-Key of the next refresh. It is stored so that any tab can repeat that refresh,
   * even after a reload.
   */
  refreshKey: string;
  /** In cookie mode, neither the access token nor the refresh token is stored. */
  accessToken?: string;
  refreshToken?: string;
  csrfToken?: string;
}

const MAX_LEAD_SECONDS = 30;

export function readAccessToken(
  accessToken: string,
): Pick<StoredSession, 'session' | 'tokenId' | 'refreshAt'> {
  const payload = fromBase64url(accessToken.split('.')[1] ?? '');
  const claims = JSON.parse(new TextDecoder().decode(payload));
  const lifetime = claims.exp - claims.iat;

  return {
    tokenId: claims.jti,
    refreshAt: Date.now() + (lifetime - Math.min(MAX_LEAD_SECONDS, lifetime / 4)) * 1000,
    session: {
      id: claims.sid,
      userId: claims.sub,
      organizationId: claims.org,
      roles: claims.roles,
      permissions: claims.scope ? claims.scope.split(' ') : [],
      emailVerified: claims.email_verified,
      mfa: claims.mfa,
      authTime: claims.auth_time,
    },
  };
}

export function isSameSession(left?: Session | null, right?: Session | null): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}
