import { z } from 'zod';
import { type Call, limitByIp, networkOfCall } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { splitScope } from '../../../core/oauth/scopes.ts';
import { transaction } from '../../../db/database.ts';
import { unixSeconds } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { ID_TOKEN_ALGORITHM } from '../../../platform/keys/key-schedule.ts';
import { firstSecretFor } from '../clients/client-secrets.ts';
import { addClient } from './add-client.ts';
import { clientMetadata, namesOfGrantTypes, readMetadata } from './client-metadata.ts';
import { isAdmitted, scopesOpenTo } from './open-resources.ts';

export const registration = clientMetadata.extend({
  client_id: z.string(),
  client_id_issued_at: z.int(),
  client_secret: z.string().optional().describe('Shown only this once.'),
  client_secret_expires_at: z.literal(0).optional(),
  grant_types: z.array(z.string()),
  response_types: z.array(z.string()),
  subject_type: z.literal('public'),
  id_token_signed_response_alg: z.literal(ID_TOKEN_ALGORITHM),
});

type Registration = z.output<typeof registration>;

function describeClient(client: Client): Registration {
  const { postLogoutRedirectUrls, grantTypes } = client;

  return {
    client_id: client.publicId,
    client_id_issued_at: unixSeconds(client.createdAt),
    client_name: client.name,
    application_type: client.native ? 'native' : 'web',
    redirect_uris: client.redirectUrls,
    post_logout_redirect_uris: postLogoutRedirectUrls.length ? postLogoutRedirectUrls : undefined,
    grant_types: namesOfGrantTypes(grantTypes),
    response_types: grantTypes.includes('AUTHORIZATION_CODE') ? ['code'] : [],
    // A client that asked for other values must learn that they were replaced.
    subject_type: 'public',
    id_token_signed_response_alg: ID_TOKEN_ALGORITHM,
    client_uri: client.homepageUrl ?? undefined,
    tos_uri: client.termsUrl ?? undefined,
    policy_uri: client.privacyUrl ?? undefined,
    jwks: client.jwks ?? undefined,
    jwks_uri: client.jwksUrl ?? undefined,
    require_pushed_authorization_requests: client.requirePushedRequests || undefined,
  };
}

/**
 * Dynamic client registration (RFC 7591). The registered `scope` caps nothing: an MCP client registers
 * with the scopes that it needs first, and later asks the person for more.
 */
export async function registerClient(call: Call, input: unknown): Promise<Registration> {
  if (!(await isAdmitted(call, 'REGISTRATION'))) {
    throw new OAuthError('access_denied', 'No resource is open to dynamic registration.');
  }

  const { settings, methodName, scope } = readMetadata(call, input, {
    authMethod: 'client_secret_basic',
  });
  await call.rateLimits.spendOn('registration', networkOfCall(call), () =>
    limitByIp(call, 'registrationPerDay'),
  );

  const offered = await scopesOpenTo(call, 'REGISTRATION');
  const id = newId();
  const { clientSecret, columns } = firstSecretFor(settings.authMethod);
  const client = await transaction(call, (tx) =>
    addClient(tx, { ...settings, ...columns, id, publicId: id, source: 'REGISTRATION' }),
  );

  const common = splitScope(scope).filter((one) => offered.has(one));
  return {
    ...describeClient(client),
    token_endpoint_auth_method: methodName,
    scope: common.join(' ') || undefined,
    ...(clientSecret && { client_secret: clientSecret, client_secret_expires_at: 0 }),
  };
}
