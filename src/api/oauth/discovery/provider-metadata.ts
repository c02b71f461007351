import type { Call } from '../../../core/call/call.ts';
import { languagesOf } from '../../../core/languages/choose-locale.ts';
import { acrValues } from '../../../core/oauth/acr.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { identityScopes } from '../../../core/oauth/scopes.ts';
import { promptValues } from '../../../features/oauth/authorize/request.ts';
import { assertionAlgorithms } from '../../../features/oauth/client-auth/verify-assertion.ts';
import { claimsByScope } from '../../../features/oauth/identity/identity-claims.ts';
import { isAdmitted } from '../../../features/oauth/registration/open-resources.ts';
import { ID_TOKEN_ALGORITHM } from '../../../platform/keys/key-schedule.ts';
import { JWKS_PATH } from '../../rest/jwks.ts';

const WITH_CREDENTIALS = ['client_secret_basic', 'client_secret_post', 'private_key_jwt'];
const IN_EVERY_ID_TOKEN = ['iss', 'sub', 'aud', 'exp', 'iat', 'auth_time', 'acr', 'amr', 'sid'];

/** Both discovery documents. RFC 8414 allows OpenID Connect's members, so they are the same. */
export async function providerMetadata(call: Call): Promise<Record<string, unknown>> {
  const { config } = call;
  const registration = await isAdmitted(call, 'REGISTRATION');
  const documents = await isAdmitted(call, 'METADATA_DOCUMENT');

  return {
    issuer: config.publicUrl,
    jwks_uri: config.baseUrl + JWKS_PATH,
    authorization_endpoint: endpointUrl(config, 'authorization'),
    pushed_authorization_request_endpoint: endpointUrl(config, 'pushedRequest'),
    device_authorization_endpoint: endpointUrl(config, 'deviceAuthorization'),
    token_endpoint: endpointUrl(config, 'token'),
    userinfo_endpoint: endpointUrl(config, 'userinfo'),
    introspection_endpoint: endpointUrl(config, 'introspection'),
    revocation_endpoint: endpointUrl(config, 'revocation'),
    end_session_endpoint: endpointUrl(config, 'logout'),
    ...(registration && { registration_endpoint: endpointUrl(config, 'registration') }),
    ...(documents && { client_id_metadata_document_supported: true }),

    response_types_supported: ['code'],
    response_modes_supported: ['query', 'form_post'],
    grant_types_supported: [
      'authorization_code',
      'refresh_token',
      'client_credentials',
      'urn:ietf:params:oauth:grant-type:device_code',
    ],
    code_challenge_methods_supported: ['S256'],
    prompt_values_supported: [...promptValues],
    acr_values_supported: acrValues,
    ui_locales_supported: languagesOf(call.application),
    authorization_response_iss_parameter_supported: true,
    require_pushed_authorization_requests: false,
    claims_parameter_supported: false,
    request_parameter_supported: false,
    // This is about request objects, and true by default. A pushed request's URI works regardless.
    request_uri_parameter_supported: false,

    token_endpoint_auth_methods_supported: [...WITH_CREDENTIALS, 'none'],
    token_endpoint_auth_signing_alg_values_supported: assertionAlgorithms,
    revocation_endpoint_auth_methods_supported: [...WITH_CREDENTIALS, 'none'],
    revocation_endpoint_auth_signing_alg_values_supported: assertionAlgorithms,
    introspection_endpoint_auth_methods_supported: WITH_CREDENTIALS,
    introspection_endpoint_auth_signing_alg_values_supported: assertionAlgorithms,

    scopes_supported: identityScopes,
    claims_supported: [...IN_EVERY_ID_TOKEN, ...Object.values(claimsByScope).flat()],
    subject_types_supported: ['public'],
    id_token_signing_alg_values_supported: [ID_TOKEN_ALGORITHM],
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
  };
}
