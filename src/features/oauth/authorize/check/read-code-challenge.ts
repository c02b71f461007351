import type { Client } from '../../../../core/oauth/clients.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { codeChallenge } from '../../../../core/sign-in/sign-in-code.ts';
import { type Parameters, readParameter } from './parameters.ts';

/**
 * A public client has nothing but PKCE to tie a code to itself. A confidential one may go without,
 * since much software sends only `state`, and its code is useless without its credentials.
 */
export function readCodeChallenge(client: Client, parameters: Parameters): string | undefined {
  const challenge = readParameter(parameters, 'code_challenge');
  const method = readParameter(parameters, 'code_challenge_method');

  if (!challenge) {
    if (!method && client.authMethod !== 'NONE') return undefined;
    throw new OAuthError('invalid_request', 'code_challenge is required.');
  }
  if (method !== 'S256') {
    throw new OAuthError('invalid_request', 'code_challenge_method must be S256.');
  }
  if (!codeChallenge.safeParse(challenge).success) {
    throw new OAuthError('invalid_request', 'code_challenge must be 43 characters of base64url.');
  }
  return challenge;
}
