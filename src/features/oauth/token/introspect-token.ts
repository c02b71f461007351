import { z } from 'zod';
import { type Client, findClient, isConfidential } from '../../../core/oauth/clients.ts';
import { allScopesOf } from '../../../core/oauth/grant.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { splitScope } from '../../../core/oauth/scopes.ts';
import { claimsOf } from '../../../core/sessions/claims.ts';
import {
  type RefreshToken,
  readRefreshToken,
} from '../../../core/sessions/refresh/refresh-token.ts';
import { hasEndedSince } from '../../../core/sessions/revision.ts';
import { Session } from '../../../db/entities/session.ts';
import { unixSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { withAccess } from '../grants/current-access.ts';
import {
  type ClientTokenClaims,
  hasExpired,
  isMachineToken,
  type LiveGrant,
  readClientToken,
  readLiveGrant,
} from '../grants/live-grant.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { chooseMachineTarget, mayActAlone, noOrganization } from './machine-token.ts';

export const introspection = z.looseObject({
  active: z.boolean().describe("If true, the token's claims follow, as they would be issued now."),
});

type Claims = Record<string, unknown>;

function claimsOfGrant({ call, holder, access }: LiveGrant): Claims {
  return claimsOf(call, withAccess(holder, access));
}

async function describeRefreshToken(call: ClientCall, token: RefreshToken): Promise<Claims | null> {
  const unspent = await call.db.em.count(Session, {
    id: token.sessionId,
    familyHash: hashToken(token.family),
    generation: { $lte: token.generation },
  });
  const grant = unspent > 0 && (await readLiveGrant(call, call.client, token.sessionId));
  if (!grant) return null;

  // It has no `aud` and no `token_type`, so that a service does not take it for an access token.
  const { aud, ...claims } = claimsOfGrant(grant);
  const exp = unixSeconds(grant.holder.session.expiresAt);
  return { ...claims, iss: call.config.publicUrl, exp };
}

async function describeMachineToken(
  call: ClientCall,
  holder: Client,
  claims: ClientTokenClaims,
): Promise<Claims | null> {
  if (!mayActAlone(holder) || (await hasEndedSince(call.db, holder.id, claims.rev))) return null;

  const targetFor = (resource?: string) =>
    chooseMachineTarget(call, { ...holder, defaultResource: null }, { resource }).catch((error) => {
      if (error instanceof OAuthError) return null;
      throw error;
    });
  const target = (await targetFor(claims.aud)) ?? (await targetFor());
  if (target?.access.audience !== claims.aud) return null;

  const offered = allScopesOf(target.access);
  const scopes = splitScope(claims.scope).filter((scope) => offered.includes(scope));
  return { ...claims, ...noOrganization, scope: scopes.join(' ') };
}

async function describeUserToken(
  call: ClientCall,
  holder: Client,
  claims: ClientTokenClaims,
): Promise<Claims | null> {
  const grant = await readLiveGrant(call, holder, claims.sid, claims.scope);
  return grant?.access.audience === claims.aud ? { ...claims, ...claimsOfGrant(grant) } : null;
}

/** An operator's own client stands for its application's services, which get others' tokens. */
function mayLearnOf(asker: Client, claims: ClientTokenClaims): boolean {
  if (claims.client_id === asker.publicId) return true;
  return !asker.thirdParty && asker.applicationId === claims.app;
}

async function describeAccessToken(call: ClientCall, token: string): Promise<Claims | null> {
  const claims = await readClientToken(call, token);
  if (!claims || hasExpired(call, claims) || !mayLearnOf(call.client, claims)) return null;

  const holder = await findClient(call, claims.client_id);
  const describe = isMachineToken(claims) ? describeMachineToken : describeUserToken;
  const described = holder && (await describe(call, holder, claims));
  return described && { ...described, token_type: 'Bearer' };
}

/** RFC 7662. A token that the client may not learn of looks like one that does not exist. */
export async function introspectToken(
  call: ClientCall,
  token: string,
): Promise<z.output<typeof introspection>> {
  if (!isConfidential(call.client)) {
    throw new OAuthError('invalid_client', 'Only a client with credentials may introspect.');
  }

  const refreshToken = readRefreshToken(call.secrets, token, call.client.id);
  const claims = refreshToken
    ? await describeRefreshToken(call, refreshToken)
    : await describeAccessToken(call, token);
  return claims ? { active: true, ...claims } : { active: false };
}
