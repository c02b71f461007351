import { findApplication } from '../../../core/applications/application.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import {
  applicationIdOfToken,
  issueChallenge,
  readChallenge,
  spendChallenge,
} from '../../../core/challenges.ts';
import { type Client, isConfidential } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { checkRequest } from './check/check-request.ts';
import { findReturnAddress } from './check/find-return-address.ts';
import { checkSize, type Parameters, readIfSound } from './check/parameters.ts';
import { type Flow, reopenFlow } from './flow.ts';
import { pushedRequest, type RedirectRequest } from './request.ts';

const URI_PREFIX = 'urn:ietf:params:oauth:request_uri:';

/** Checks and stores the request of a client that has authenticated (RFC 9126). */
export async function pushRequest(
  call: Call,
  client: Client,
  parameters: Parameters,
): Promise<{ request_uri: string; expires_in: number }> {
  if (parameters.request_uri) {
    throw new OAuthError('invalid_request', 'A pushed request must not have request_uri.');
  }

  checkSize(parameters);
  const address = findReturnAddress(client, parameters);
  const { application, request } = await checkRequest(call, client, address, parameters);

  const anyoneCanPush = client.source !== 'OPERATOR' || !isConfidential(client);
  if (anyoneCanPush) await limitByIp(call, 'pushedRequest');

  const token = await issueChallenge({ ...call, application }, pushedRequest, null, request);
  return { request_uri: URI_PREFIX + token, expires_in: pushedRequest.seconds };
}

/** Returns the token in a `request_uri` that `pushRequest` may have given. */
export function pushedTokenIn(parameters: Parameters): string | undefined {
  const uri = readIfSound(parameters, 'request_uri');
  return uri?.startsWith(URI_PREFIX) ? uri.slice(URI_PREFIX.length) : undefined;
}

/** Uses up a pushed request. Naming another client's leaves it as it is. */
export async function takePushedRequest(
  outer: Call,
  client: Client,
  token: string,
): Promise<Flow<RedirectRequest>> {
  const unknown = new OAuthError('invalid_request_uri', 'request_uri is unknown, used or expired.');

  const application = await findApplication(outer, await applicationIdOfToken(outer, token));
  if (!application) throw unknown;
  const call = { ...outer, application };

  try {
    const { data } = await readChallenge(call, pushedRequest, token);
    if (data.clientId !== client.id) throw unknown;

    await spendChallenge(call, pushedRequest, token);
    return await reopenFlow(call, { ...data, startedAt: call.clock.now().getTime() });
  } catch (error) {
    throw hasCode(error, 'INVALID_TOKEN') ? unknown : error;
  }
}
