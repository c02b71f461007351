import { recordEvent } from '../../../core/events/record-event.ts';
import { type Client, isConfidential } from '../../../core/oauth/clients.ts';
import { allScopesOf } from '../../../core/oauth/grant.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { isIdentityScope, splitScope } from '../../../core/oauth/scopes.ts';
import { signAccessToken } from '../../../core/sessions/access-token.ts';
import { readRevision } from '../../../core/sessions/revision.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { chooseTarget, type Target } from '../grants/choose-target.ts';
import { CLIENT_CREDENTIALS_METHOD } from '../grants/live-grant.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { resolveClient } from '../resolve-client.ts';
import type { TokenRequest } from './token-request.ts';
import type { TokenResponse } from './token-response.ts';

/** Services read these claims of every token, so they are empty and not absent. */
export const noOrganization = { org: null, orgs: [], roles: [] };

/** Nobody consents to these tokens, so only an operator can give a client the right to them. */
export function mayActAlone(client: Client): boolean {
  return (
    client.active &&
    client.source === 'OPERATOR' &&
    isConfidential(client) &&
    client.grantTypes.includes('CLIENT_CREDENTIALS')
  );
}

/**
 * A machine gets only scopes that are listed for it, so a client without a list gets none. It never
 * gets the application's own audience, whose services take every `sub` for a user or an API key.
 */
export async function chooseMachineTarget(
  runtime: Runtime,
  client: Client,
  asked: { resource?: string; scope?: string },
): Promise<Target> {
  const target = await chooseTarget(runtime, { ...client, scopes: client.scopes ?? [] }, asked);
  if (target.resource) return target;

  const audience = `machine:${target.access.audience}`;
  return { ...target, access: { ...target.access, audience } };
}

function checkTarget(client: Client, { resource, access }: Target, asked = ''): void {
  if (client.thirdParty && !resource) {
    throw new OAuthError('invalid_target', 'This client must name a resource.');
  }

  const offered = allScopesOf(access).filter((scope) => !isIdentityScope(scope));
  if (!splitScope(asked).every((scope) => offered.includes(scope))) {
    throw new OAuthError('invalid_scope', 'Ask only for scopes that are listed for this client.');
  }
}

/** The client credentials grant. Its token names no user, and has neither a grant nor a refresh token. */
export async function issueMachineToken(
  outer: ClientCall,
  request: TokenRequest,
): Promise<TokenResponse> {
  // The revision is read first and the client again after it. So any change to the client is either
  // reflected in this token, or has a later revision, which outdates the token.
  const rev = await readRevision(outer.direct);
  const client = await resolveClient(outer, outer.client.publicId);
  if (!mayActAlone(client)) {
    const rule = 'Only a confidential client that an operator made may use client_credentials.';
    throw new OAuthError('unauthorized_client', rule);
  }

  const target = await chooseMachineTarget(outer, client, request);
  checkTarget(client, target, request.scope);

  const call = { ...outer, application: target.application };
  const scope = allScopesOf(target.access).join(' ');
  const claims = {
    aud: target.access.audience,
    // No user's id has a colon, so a service cannot take this for one.
    sub: `client:${client.id}`,
    client_id: client.publicId,
    app: call.application.id,
    sid: client.id,
    ...noOrganization,
    scope,
    amr: [CLIENT_CREDENTIALS_METHOD],
    rev,
  };
  const { accessToken, expiresIn } = await signAccessToken(call, claims, null);

  const data = { clientId: client.id, resourceId: target.resource?.id, scope };
  await recordEvent(call, { type: 'oauth_client.token_issued', data });

  // An empty scope is not valid (RFC 6749, section 3.3), and here it means that none was asked for.
  const granted = scope || undefined;
  return { access_token: accessToken, token_type: 'Bearer', expires_in: expiresIn, scope: granted };
}
