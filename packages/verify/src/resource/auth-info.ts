import { type Claims, isUser } from '../claims.ts';
import { VerifyError } from '../errors.ts';
import type { Description } from './metadata.ts';

/** A verified token. It fits the `AuthInfo` of the MCP SDK, and is an `AuthContext` too. */
export interface AuthInfo {
  token: string;
  clientId: string;
  scopes: string[];
  /** In seconds since 1970. */
  expiresAt: number;
  resource: URL;
  resourceMetadataUrl: string;
  claims: Claims;
  /** The SDK's place for what else is known. `userId` is null for a machine. */
  extra: { claims: Claims; userId: string | null };
}

export function describeToken(resource: Description, token: string, claims: Claims): AuthInfo {
  return {
    token,
    clientId: claims.client_id,
    scopes: claims.scope.split(' ').filter(Boolean),
    expiresAt: claims.exp,
    resource: new URL(resource.metadata.resource),
    resourceMetadataUrl: resource.metadataUrl,
    claims,
    extra: { claims, userId: isUser(claims) ? claims.sub : null },
  };
}

/** Gives back the claims, with their type, from the auth info that the MCP SDK hands to a tool. */
export function claimsOf(authInfo: { extra?: Record<string, unknown> } | undefined): Claims {
  const { claims } = Object(authInfo?.extra);
  if (!claims) throw new VerifyError('UNAUTHENTICATED', 'Sign in first.');
  return claims;
}
