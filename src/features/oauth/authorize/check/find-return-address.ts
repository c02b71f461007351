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

/** The client would not look for an error in the query (OpenID Connect Core, section 3.1.2.6). */
export class UnsupportedResponseMode extends OAuthError {}

function readResponseMode(
  redirectUri: string,
  { response_mode: mode }: Parameters,
): ReturnAddress['responseMode'] {
  if (!mode || mode === 'query') return 'query';
  if (mode === 'form_post' && isWebUri(redirectUri)) return mode;

  const rule = 'response_mode must be query or, for a web address, form_post.';
  throw new UnsupportedResponseMode('invalid_request', rule);
}

/**
 * Returns where any answer to the request goes, errors included. It throws if the redirect URI is
 * not the client's, or cannot be reached as the request asks. Those errors are never sent there.
 */
export function findReturnAddress(client: Client, parameters: Parameters): ReturnAddress {
  const redirectUri =
    readParameter(parameters, 'redirect_uri') ?? impliedRedirectUri(client, parameters);
  if (!hasRedirectUri(client, redirectUri)) {
    throw new OAuthError('invalid_request', 'redirect_uri is not registered for this client.');
  }

  const responseMode = readResponseMode(redirectUri, parameters);
  return { redirectUri, responseMode, state: readIfSound(parameters, 'state') };
}
