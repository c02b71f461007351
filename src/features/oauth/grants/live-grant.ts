import { decodeJwt } from 'jose';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { readSigned } from '../../../core/credentials/verify-token.ts';
import { type Client, findClient } from '../../../core/oauth/clients.ts';
import { splitScope } from '../../../core/oauth/scopes.ts';
import { type GrantRights, rightsOfGrant } from '../../../core/sessions/grant-claims.ts';
import { findTokenHolder, type TokenHolder } from '../../../core/sessions/read-sessions.ts';
import type { GrantedAccess } from '../../../db/entities/session.ts';
import { unixSeconds } from '../../../platform/clock.ts';
import { currentAccess, type GrantPlace, locateGrant, narrowAccess } from './current-access.ts';

export const CLIENT_CREDENTIALS_METHOD = 'client_credentials';

/** Only the token of an OAuth client has `app`. */
const clientTokenClaims = z.object({
  iss: z.string(),
  aud: z.string(),
  sub: z.string(),
  client_id: z.string(),
  app: z.string(),
  sid: z.string(),
  jti: z.string(),
  iat: z.number(),
  exp: z.number(),
  rev: z.number(),
  scope: z.string(),
  amr: z.array(z.string()),
});

export type ClientTokenClaims = z.output<typeof clientTokenClaims>;

/** A grant as the database has it now. */
export interface LiveGrant extends GrantPlace {
  holder: TokenHolder;
  access: GrantedAccess;
  /** Its `scopes` are those that the token, the client, the resource and the person all have. */
  rights: GrantRights;
}

/** Returns the claims of an access token that Postern issued to an OAuth client, even if it has expired. */
export async function readClientToken(
  call: Call,
  token: string,
): Promise<ClientTokenClaims | null> {
  if ((await readSigned(call, token))?.iss !== call.config.publicUrl) return null;
  return clientTokenClaims.safeParse(decodeJwt(token)).data ?? null;
}

export function hasExpired({ clock }: Call, { exp }: ClientTokenClaims): boolean {
  return exp <= unixSeconds(clock.now());
}

export function isMachineToken({ amr }: ClientTokenClaims): boolean {
  return amr.includes(CLIENT_CREDENTIALS_METHOD);
}

/** Reads one of a client's grants by its id. `scope` narrows it to what one token holds. */
export async function readLiveGrant(
  call: Call,
  client: Client,
  id: string,
  scope?: string,
): Promise<LiveGrant | null> {
  const place = client.active ? await locateGrant(call, client, id) : null;
  const holder = place && (await findTokenHolder(place.call, id));
  if (!place || !holder?.session.access) return null;

  const whole = currentAccess(place, holder.session.access);
  const access = scope === undefined ? whole : narrowAccess(whole, splitScope(scope));
  return { ...place, holder, access, rights: rightsOfGrant(place.call, client, holder, access) };
}

/**
 * Turns an OAuth access token into its live grant, whatever its audience and the call's application.
 * Returns null for a token that has expired or been revoked, and for a machine's, which has no grant.
 */
export async function findLiveGrant(call: Call, accessToken: string): Promise<LiveGrant | null> {
  const claims = await readClientToken(call, accessToken);
  if (!claims || hasExpired(call, claims) || isMachineToken(claims)) return null;

  const client = await findClient(call, claims.client_id);
  return client && readLiveGrant(call, client, claims.sid, claims.scope);
}
