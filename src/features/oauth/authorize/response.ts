import { z } from 'zod';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { type ChallengeKind, issueChallenge } from '../../../core/challenges.ts';
import { endpointPaths } from '../../../core/oauth/endpoints.ts';
import type { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { type ReturnAddress, responseModes } from './request.ts';

export const HELD_RESPONSE_PATH = `${endpointPaths.authorization}/response`;

const authorizationResponse = z.object({
  redirectUri: z.string(),
  responseMode: z.enum(responseModes),
  parameters: z.record(z.string(), z.string()),
  /** The language of the page that posts it. */
  locale: z.string().optional(),
});

export type AuthorizationResponse = z.output<typeof authorizationResponse>;

/** `/login` may post forms only to Postern, so a page of its own posts this response for it. */
export const heldResponse: ChallengeKind<AuthorizationResponse> = {
  purpose: 'authorization-response',
  noun: 'attempt',
  seconds: MINUTE,
  scope: 'application',
  data: authorizationResponse,
};

/** Every response names the issuer, so that a client of several cannot mix them up (RFC 9207). */
export function responseTo(
  { config }: Call,
  { redirectUri, responseMode, state }: ReturnAddress,
  answer: Record<string, string>,
): AuthorizationResponse {
  const parameters = { ...answer, ...(state !== undefined && { state }), iss: config.publicUrl };
  return { redirectUri, responseMode, parameters };
}

export function errorResponseTo(
  call: Call,
  address: ReturnAddress,
  { code, message }: OAuthError,
): AuthorizationResponse {
  return responseTo(call, address, { error: code, error_description: message });
}

/** The redirect URI's own query stays as it is written, since its client may compare it. */
export function queryUrlOf({ redirectUri, parameters }: AuthorizationResponse): string {
  const { href } = new URL(redirectUri);
  return `${href}${href.includes('?') ? '&' : '?'}${new URLSearchParams(parameters)}`;
}

/** Returns a URL that delivers the response when a browser opens it. */
export async function urlOfResponse(call: Call, response: AuthorizationResponse): Promise<string> {
  if (response.responseMode === 'query') return queryUrlOf(response);

  const token = await issueChallenge(call, heldResponse, null, response);
  return withParameters(call.config.baseUrl + HELD_RESPONSE_PATH, { token });
}
