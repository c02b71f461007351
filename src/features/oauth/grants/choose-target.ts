import { assignablePermissions } from '../../../core/access/permissions.ts';
import { type Application, findApplication } from '../../../core/applications/application.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { findResource, openTo, type Resource } from '../../../core/oauth/resources.ts';
import { isIdentityScope, splitScope } from '../../../core/oauth/scopes.ts';
import { audienceOf } from '../../../core/sessions/token-claims.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import type { GrantedAccess } from '../../../db/entities/session.ts';
import type { Runtime } from '../../../db/runtime.ts';
import type { Config } from '../../../platform/config/read-config.ts';

/** So that a token stays under the 8 kB that services accept. */
export const MAX_SCOPES = 50;

/** What a request is for: whose policy applies, and what its token may hold. */
export interface Target {
  application: Application;
  resource: Resource | null;
  access: GrantedAccess;
}

async function chooseResource(
  runtime: Runtime,
  client: Client,
  url = client.defaultResource,
): Promise<Resource | null> {
  if (url) {
    const named = await findResource(runtime, client, url);
    if (named) return named;
    throw new OAuthError('invalid_target', 'The resource is unknown, or not open to this client.');
  }
  if (client.applicationId) return null;

  const [only, another] = await runtime.db.em.find(OAuthResource, openTo(client), { limit: 2 });
  if (only && !another) return only;
  throw new OAuthError('invalid_target', 'This client must name a resource.');
}

/** What the client may ask for there, beside the identity scopes. */
export function offeredTo(
  config: Config,
  client: Client,
  resource: Resource | null,
): Omit<GrantedAccess, 'audience'> {
  const catalog = assignablePermissions(config);
  const isAllowed = (scope: string) =>
    !isIdentityScope(scope) && (client.scopes?.includes(scope) ?? true);

  const permissions = resource?.permissions ?? (client.thirdParty ? [] : catalog);
  const personal = resource?.personalScopes.map(({ name }) => name) ?? [];
  return {
    scopes: personal.filter((scope) => isAllowed(scope) && !catalog.includes(scope)),
    permissions: permissions.filter((scope) => isAllowed(scope) && catalog.includes(scope)),
  };
}

/** Scopes that are not on offer are left out, as OpenID Connect asks, unless none is left. */
function chooseScopes(
  config: Config,
  client: Client,
  resource: Resource | null,
  scope = '',
): Omit<GrantedAccess, 'audience'> {
  const offered = offeredTo(config, client, resource);
  const byDefault = resource || client.scopes ? [...offered.scopes, ...offered.permissions] : [];
  const asked = scope.trim() ? splitScope(scope) : byDefault;

  const scopes = asked.filter((one) => isIdentityScope(one) || offered.scopes.includes(one));
  const permissions = asked.filter((one) => offered.permissions.includes(one));

  const count = scopes.length + permissions.length;
  if (count > MAX_SCOPES) {
    throw new OAuthError('invalid_scope', `Ask for at most ${MAX_SCOPES} scopes.`);
  }
  if (count === 0 && asked.length > 0) {
    throw new OAuthError('invalid_scope', 'None of these scopes is offered to this client.');
  }
  return { scopes, permissions };
}

/** A third party never gets the application's own audience, which its services take for a session. */
export function audienceFor(
  config: Config,
  client: Client,
  application: Application,
  resource: Resource | null,
): string {
  if (resource) return resource.url;
  return client.thirdParty ? endpointUrl(config, 'userinfo') : audienceOf(application);
}

/** Works out a request's target from its `resource` and `scope`. Call it before a transaction. */
export async function chooseTarget(
  runtime: Runtime,
  client: Client,
  asked: { resource?: string; scope?: string },
): Promise<Target> {
  const { config } = runtime;
  const resource = await chooseResource(runtime, client, asked.resource);

  const applicationId = resource?.applicationId ?? client.applicationId;
  const application = applicationId ? await findApplication(runtime, applicationId) : undefined;
  if (!application?.active) {
    throw new OAuthError('unauthorized_client', 'The application is turned off.');
  }

  const audience = audienceFor(config, client, application, resource);
  const access = { audience, ...chooseScopes(config, client, resource, asked.scope) };
  return { application, resource, access };
}
