import { withParameters } from '../../../core/applications/redirect-url.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { issueChallenge } from '../../../core/challenges.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import { chooseTarget, type Target } from '../grants/choose-target.ts';
import { hasRedirectUri } from './redirect-uri.ts';
import { type AuthorizationRequest, waitingRequest } from './request.ts';

/** A request with its client and its target. All of a flow's state is here, and none in a cookie. */
export interface Flow<Request extends AuthorizationRequest = AuthorizationRequest> extends Target {
  client: Client;
  request: Request;
}

function stillReturnsTo(client: Client, { ending }: AuthorizationRequest): boolean {
  if (ending.kind === 'device') return client.grantTypes.includes('DEVICE_CODE');

  const mayUseCodes = client.grantTypes.includes('AUTHORIZATION_CODE');
  return mayUseCodes && hasRedirectUri(client, ending.redirectUri);
}

/**
 * Takes up a stored request under today's settings, which may have narrowed since it was checked.
 * Throws INVALID_TOKEN if its client, its redirect URI or its resource is gone.
 */
export async function reopenFlow<Request extends AuthorizationRequest>(
  call: Call,
  request: Request,
): Promise<Flow<Request>> {
  const client = await call.db.em.findOne(OAuthClient, { id: request.clientId, active: true });
  if (!(client && stillReturnsTo(client, request))) throw invalidToken('attempt');

  const asked = { resource: request.resourceUrl, scope: request.scopes.join(' ') };
  const target = await chooseTarget(call, client, asked).catch((error: unknown) => {
    throw error instanceof OAuthError ? invalidToken('attempt') : error;
  });
  if (target.resource?.url !== request.resourceUrl) throw invalidToken('attempt');
  if (target.application.id !== call.application.id) throw invalidToken('attempt');

  // A request without scopes must not gain those that have become the default.
  const wasAsked = (scope: string) => request.scopes.includes(scope);
  const { audience, scopes, permissions } = target.access;
  const access = {
    audience,
    scopes: scopes.filter(wasAsked),
    permissions: permissions.filter(wasAsked),
  };
  return { ...target, access, client, request };
}

/** Stores a request, and returns the URL of the page on which the person answers it. */
export async function sendToLogin(call: Call, request: AuthorizationRequest): Promise<string> {
  const { application, config } = call;
  await limitByIp(call, 'waitingRequest');

  return withParameters(`${config.baseUrl}/login`, {
    applicationId: application.isDefault ? null : application.id,
    authorization: await issueChallenge(call, waitingRequest, null, request),
    locale: request.locale,
    loginHint: request.loginHint,
    screen: request.prompt.includes('create') ? 'signUp' : null,
  });
}
