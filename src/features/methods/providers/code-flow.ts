import * as client from 'openid-client';
import { z } from 'zod';
import type { Outbound } from '../../../platform/outbound/outbound.ts';
import { providerFetch } from './discover.ts';
import type { FlowChecks } from './provider.ts';

/** What Postern needs to run the authorization code flow as a client of one provider. */
export interface CodeFlow {
  outbound: Outbound;
  metadata: client.ServerMetadata;
  clientId: string;
  pkce: boolean;
}

const tokenAnswer = z.looseObject({ id_token: z.string().optional(), error: z.string().nullish() });

export async function buildAuthorizationUrl(
  flow: CodeFlow,
  checks: FlowChecks,
  parameters: Record<string, string>,
): Promise<URL> {
  return client.buildAuthorizationUrl(configure(flow, null), {
    redirect_uri: checks.callbackUrl,
    state: checks.state,
    ...(flow.pkce && {
      code_challenge: await client.calculatePKCECodeChallenge(checks.codeVerifier),
      code_challenge_method: 'S256',
    }),
    ...parameters,
  });
}

/**
 * Exchanges the callback's code for tokens. The ID token is hidden from openid-client and returned
 * for `verifyIdToken` to check, because the library accepts only one spelling of an issuer, and
 * Google and Microsoft each use several.
 */
export async function redeemCode(
  flow: CodeFlow,
  clientSecret: string | null,
  answer: URLSearchParams,
  checks: FlowChecks,
): Promise<{ accessToken: string; idToken: string | undefined }> {
  const configuration = configure(flow, clientSecret);
  let idToken: string | undefined;

  configuration[client.customFetch] = async (url, request) => {
    const response = await providerFetch(flow.outbound)(url, request);
    const { id_token, ...rest } = tokenAnswer.parse(await response.json());
    idToken = id_token;

    // GitHub reports a failure with HTTP 200.
    return Response.json(rest, { status: rest.error ? 400 : response.status });
  };

  const callback = new URL(checks.callbackUrl);
  callback.search = answer.toString();

  const tokens = await client.authorizationCodeGrant(configuration, callback, {
    expectedState: checks.state,
    pkceCodeVerifier: flow.pkce ? checks.codeVerifier : undefined,
  });

  return { accessToken: tokens.access_token, idToken };
}

export function fetchUserInfo(flow: CodeFlow, accessToken: string, subject: string) {
  return client.fetchUserInfo(configure(flow, null), accessToken, subject);
}

function configure(flow: CodeFlow, secret: string | null): client.Configuration {
  const authentication = authenticate(flow.metadata, secret);
  const configuration = new client.Configuration(flow.metadata, flow.clientId, {}, authentication);

  configuration[client.customFetch] = providerFetch(flow.outbound);
  client.allowInsecureRequests(configuration);

  return configuration;
}

// Providers disagree on how to encode a Basic header, so the secret goes in the body if they allow
// it.
function authenticate(metadata: client.ServerMetadata, secret: string | null): client.ClientAuth {
  if (!secret) return client.None();

  return metadata.token_endpoint_auth_methods_supported?.includes('client_secret_post')
    ? client.ClientSecretPost(secret)
    : client.ClientSecretBasic(secret);
}
