import type { Client } from '../../../../core/oauth/clients.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { type Parameters, readParameter } from './parameters.ts';

/** Ignoring these would drop parameters that the client believes it has sent. */
export function refuseRequestObjects(parameters: Parameters): void {
  if (parameters.request) {
    throw new OAuthError('request_not_supported', 'Request objects are not supported.');
  }
  if (parameters.request_uri) {
    throw new OAuthError('request_uri_not_supported', 'request_uri must come from /oauth/par.');
  }
  if (parameters.registration) {
    throw new OAuthError('registration_not_supported', 'registration is not supported.');
  }
}

export function checkResponseType(client: Client, parameters: Parameters): void {
  const type = readParameter(parameters, 'response_type');
  if (!type) throw new OAuthError('invalid_request', 'response_type is required.');
  if (type !== 'code') {
    throw new OAuthError('unsupported_response_type', 'response_type must be code.');
  }

  if (!client.grantTypes.includes('AUTHORIZATION_CODE')) {
    throw new OAuthError('unauthorized_client', 'This client may not use authorization codes.');
  }
}
