import { type Client, isConfidential } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { hashToken, safeEqual } from '../../../platform/crypto/tokens.ts';
import type { CodeData } from '../grants/authorization-code.ts';
import { checkResource, requireParameter, type TokenRequest } from './token-request.ts';

const VERIFIER = /^[\w.~-]{43,128}$/;

/** With PKCE a client may leave it out, since OAuth 2.1 has dropped it (section 10.2). */
function checkRedirectUri(client: Client, code: CodeData, request: TokenRequest): void {
  const { redirectUri, codeChallenge } = code;
  const isRequired = redirectUri && !codeChallenge;
  const given = isRequired ? requireParameter(request, 'redirect_uri') : request.redirect_uri;
  const expected = redirectUri ? [redirectUri] : client.redirectUrls;
  if (given === undefined || expected.includes(given)) return;

  throw new OAuthError('invalid_grant', 'redirect_uri is not that of the authorization request.');
}

/** A verifier for a code without a challenge means that someone stripped the challenge (RFC 9700). */
function checkPkce(client: Client, { codeChallenge }: CodeData, verifier?: string): void {
  if (verifier !== undefined && !VERIFIER.test(verifier)) {
    const rule = 'code_verifier must be 43 to 128 letters, digits or any of -._~';
    throw new OAuthError('invalid_request', rule);
  }

  if (codeChallenge === null) {
    if (verifier === undefined && isConfidential(client)) return;
    // OAuth 2.1 names the error for a verifier that was not expected (section 3.2.4).
    const error = verifier === undefined ? 'invalid_grant' : 'invalid_request';
    throw new OAuthError(error, 'The authorization request had no code_challenge.');
  }
  if (verifier === undefined) throw new OAuthError('invalid_grant', 'code_verifier is required.');
  if (!safeEqual(hashToken(verifier), codeChallenge)) {
    throw new OAuthError('invalid_grant', 'code_verifier does not match the code_challenge.');
  }
}

/** Checks that a token request comes from whoever made the authorization request. */
export function checkCodeRequest(client: Client, code: CodeData, request: TokenRequest): void {
  checkRedirectUri(client, code, request);
  checkPkce(client, code, request.code_verifier);
  if (code.proof.grant) checkResource(request, code.proof.grant.access.audience);
}
