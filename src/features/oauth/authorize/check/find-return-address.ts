import type { Client } from '../../../../core/oauth/clients.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { hasRedirectUri, isWebUri } from '../redirect-uri.ts';
import type { ReturnAddress } from '../request.ts';
import { type Parameters, readIfSound, readParameter } from './parameters.ts';

/** OAuth 2.1 lets a client with one redirect URI leave it out, and OpenID Connect does not. */
function impliedRedirectUri({ redirectUrls }: Client, parameters: Parameters): string {
  const [only, another] = redirectUrls;
  const isOpenId = readIfSound(parameters, 'scope')?.split(' ').includes('openid');
  if (only && !another && !isOpenId) return only;

  throw new OAuthError('invalid_request', 'redirect_uri is required.');
}

/**
 * Returns where any answer to the request goes, errors included. It throws if the redirect URI is
 * not the client's, and that error must never be sent there.
 */
export function findReturnAddress(client: Client, parameters: Parameters): ReturnAddress {
  const redirectUri =
    readParameter(parameters, 'redirect_uri') ?? impliedRedirectUri(client, parameters);
  if (!hasRedirectUri(client, redirectUri)) {
    throw new OAuthError('invalid_request', 'redirect_uri is not registered for this client.');
  }

  const posts = readIfSound(parameters, 'response_mode') === 'form_post' && isWebUri(redirectUri);
  const state = readIfSound(parameters, 'state');
  return { redirectUri, responseMode: posts ? 'form_post' : 'query', state };
}
