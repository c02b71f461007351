import type { GrantedAccess } from '../../db/entities/session.ts';
import { assignablePermissions } from '../access/permissions.ts';
import type { Call } from '../call/call.ts';
import { acrOf } from '../oauth/acr.ts';
import type { Client } from '../oauth/clients.ts';
import { endpointUrl } from '../oauth/endpoints.ts';
import { featuresClaim } from '../plans/plan.ts';
import { rightsInSession } from './organization-claims.ts';
import type { TokenHolder } from './read-sessions.ts';

export interface GrantRights {
  organizationId: string | null;
  roleSlugs: string[];
  /** What was granted, less the permissions that the person does not have now. */
  scopes: string[];
}

/** A third party never gets the powers of a superadmin. */
export function rightsOfGrant(
  { config }: Call,
  client: Client,
  holder: TokenHolder,
  access: GrantedAccess,
): GrantRights {
  const superadmin = holder.user.superadmin && !client.thirdParty;
  const rights = rightsInSession(config, { ...holder.session, superadmin }, holder.membership);

  // Gateways read `scope` as permissions, so a scope with a permission's name must not pass for it.
  const catalog = assignablePermissions(config);
  const scopes = [
    ...access.scopes.filter((scope) => !catalog.includes(scope)),
    ...access.permissions.filter((permission) => rights.permissions.includes(permission)),
  ];
  return { organizationId: rights.organizationId, roleSlugs: rights.roleSlugs, scopes };
}

/**
 * The claims in which the token of an OAuth client differs from an application's. A third party's
 * has no roles, since a service that goes by roles would give it more than was granted.
 */
export function grantClaims(
  call: Call,
  holder: TokenHolder,
  access: GrantedAccess,
): Record<string, unknown> {
  const { client, application } = call;
  if (!client) throw new Error("A grant's token can be issued only to its client.");

  const { organizationId, roleSlugs, scopes } = rightsOfGrant(call, client, holder, access);
  // A third party that only signs people in has no business with the organization's plan.
  const isForService = access.audience !== endpointUrl(call.config, 'userinfo');
  return {
    aud: access.audience,
    client_id: client.publicId,
    app: application.id,
    org: organizationId,
    orgs: organizationId ? [organizationId] : [],
    roles: client.thirdParty ? [] : roleSlugs,
    features:
      organizationId && isForService ? featuresClaim(holder.membership.features) : undefined,
    scope: scopes.join(' '),
    acr: acrOf(holder.session),
  };
}
