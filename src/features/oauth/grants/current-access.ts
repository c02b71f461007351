import { isDeepStrictEqual } from 'node:util';
import { findApplication } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { openTo, type Resource } from '../../../core/oauth/resources.ts';
import { isIdentityScope } from '../../../core/oauth/scopes.ts';
import { type IssuedAccess, signUserToken } from '../../../core/sessions/access-token.ts';
import { findTokenHolder, type TokenHolder } from '../../../core/sessions/read-sessions.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { type GrantedAccess, Session } from '../../../db/entities/session.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import { audienceFor, offeredTo } from './choose-target.ts';

/** Where a grant is: a call for its client under its application's policy, and its resource. */
export interface GrantPlace {
  call: Call & { client: Client };
  resource: Resource | null;
}

/** Returns null if the grant is not this client's, or the client may no longer use its resource. */
export async function locateGrant(
  call: Call,
  client: Client,
  id: string,
): Promise<GrantPlace | null> {
  const { em } = call.db;
  const fields = ['applicationId', 'resourceId'] as const;
  const grant = await em.findOne(Session, { id, clientId: client.id }, { fields });
  const application = grant && (await findApplication(call, grant.applicationId));
  if (!application?.active) return null;

  const resourceId = grant?.resourceId;
  const place = { call: { ...call, application, client }, resource: null };
  if (!resourceId) return place;

  const resource = await em.findOne(OAuthResource, { id: resourceId, ...openTo(client) });
  return resource && { ...place, resource };
}

/** What was granted, less what an operator has since taken from the client or the resource. */
export function currentAccess(
  { call, resource }: GrantPlace,
  granted: GrantedAccess,
): GrantedAccess {
  const offered = offeredTo(call.config, call.client, resource);

  return {
    audience: audienceFor(call.config, call.client, call.application, resource),
    scopes: granted.scopes.filter((one) => isIdentityScope(one) || offered.scopes.includes(one)),
    permissions: granted.permissions.filter((one) => offered.permissions.includes(one)),
  };
}

export function narrowAccess(access: GrantedAccess, kept: string[]): GrantedAccess {
  return {
    audience: access.audience,
    scopes: access.scopes.filter((one) => kept.includes(one)),
    permissions: access.permissions.filter((one) => kept.includes(one)),
  };
}

export function withAccess(holder: TokenHolder, access: GrantedAccess): TokenHolder {
  return { ...holder, session: { ...holder.session, access } };
}

/** Signs a grant's first token again if its client or resource lost a scope while the grant waited. */
export async function withinCurrentAccess(
  call: GrantPlace['call'],
  issued: IssuedAccess,
  resourceId?: string | null,
): Promise<IssuedAccess> {
  const { id, access: granted } = issued.actor.session;
  const resource = resourceId ? await call.db.em.findOneOrFail(OAuthResource, resourceId) : null;
  const access = granted && currentAccess({ call, resource }, granted);
  if (!access || isDeepStrictEqual(access, granted)) return issued;

  const holder = await findTokenHolder(call, id);
  if (!holder) throw invalidToken('session');

  const actor = withAccess(holder, access);
  return { ...(await signUserToken(call, actor)), actor };
}
