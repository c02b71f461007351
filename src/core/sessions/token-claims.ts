import { randomUUID } from 'node:crypto';
import { unixSeconds } from '../../platform/clock.ts';
import type { Application } from '../applications/application.ts';
import type { Call } from '../call/call.ts';
import type { Claims } from '../claims/claim-names.ts';
import { addCustomClaims, hasCustomClaims } from '../claims/custom-claims.ts';
import type { ClaimSubject } from '../claims/subject.ts';
import { claimsOf } from './claims.ts';
import { rightsInSession } from './organization-claims.ts';
import { readInOrganization, type TokenHolder } from './read-sessions.ts';

const CLAIMS_VERSION = 1;

export function audienceOf(application: Application): string {
  return application.policy.audience ?? application.id;
}

/** Adds the claims that every access token has. */
export function withStandardClaims(call: Call, claims: Claims, iat: number, exp: number): Claims {
  return {
    iss: call.config.publicUrl,
    aud: audienceOf(call.application),
    client_id: call.application.id,
    jti: randomUUID(),
    iat,
    exp,
    ...claims,
    v: CLAIMS_VERSION,
  };
}

/** All of Postern's own claims, with the sizes that they will have when the token is signed. */
export function draftClaims(call: Call, holder: TokenHolder): Claims {
  const now = unixSeconds(call.clock.now());
  return withStandardClaims(call, claimsOf(call, holder), now, now);
}

export function subjectOf(call: Call, holder: TokenHolder): ClaimSubject {
  const { user, session, membership, facts } = holder;
  const superadmin = user.superadmin && !call.client?.thirdParty;
  const held = rightsInSession(call.config, { ...session, superadmin }, membership);
  const permissions = held.permissions.filter(
    (permission) => session.access?.permissions.includes(permission) ?? true,
  );
  return { user, sessionId: session.id, mfa: session.mfa, rights: { ...held, permissions }, facts };
}

/** Postern's claims and the application's, ready for `signAccessToken`, which sets the times. */
export async function claimsWithCustom(call: Call, holder: TokenHolder): Promise<Claims> {
  const all = await addCustomClaims(call, subjectOf(call, holder), draftClaims(call, holder));
  const { iat: _, exp: __, ...claims } = all;
  return claims;
}

/** Throws if the caller's session could get no token in that organization, and so be stuck there. */
export async function checkClaimsIn(
  call: Call,
  holder: Pick<TokenHolder, 'kind' | 'user' | 'session'>,
  organizationId: string | null,
): Promise<void> {
  if (!hasCustomClaims(call)) return;

  const there = await readInOrganization(call, holder.user.id, organizationId);
  const session = { ...holder.session, organizationId };
  await claimsWithCustom(call, { ...holder, ...there, session });
}
