import { applicationIdOfToken, spendChallenge } from '../../../core/challenges.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { checkRequest } from '../../../features/oauth/authorize/check/check-request.ts';
import { findReturnAddress } from '../../../features/oauth/authorize/check/find-return-address.ts';
import {
  checkSize,
  knownQueryOf,
  readParameter,
} from '../../../features/oauth/authorize/check/parameters.ts';
import type { Flow } from '../../../features/oauth/authorize/flow.ts';
import {
  pushedTokenIn,
  takePushedRequest,
} from '../../../features/oauth/authorize/pushed-requests.ts';
import type { RedirectRequest } from '../../../features/oauth/authorize/request.ts';
import { heldResponse } from '../../../features/oauth/authorize/response.ts';
import { startAuthorization } from '../../../features/oauth/authorize/start-authorization.ts';
import { resolveClient } from '../../../features/oauth/resolve-client.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { readBrowserSession } from '../../http/cookies/browser-cookie.ts';
import { comesFromElsewhere } from '../../http/navigation.ts';
import { deliver, enterApplication, type NextStop, type Visit } from './visit.ts';

async function identifyClient(visit: Visit): Promise<Client> {
  checkSize(visit.parameters);

  const clientId = readParameter(visit.parameters, 'client_id');
  if (!clientId) throw new OAuthError('invalid_request', 'client_id is required.');

  visit.client = await resolveClient(visit.call, clientId);
  await enterApplication(visit, visit.client.applicationId);
  return visit.client;
}

/**
 * With a pushed request, every other parameter but `client_id` is ignored (RFC 9126, section 4).
 */
async function readFlow(visit: Visit, client: Client): Promise<Flow<RedirectRequest>> {
  const { call, parameters } = visit;

  const token = pushedTokenIn(parameters);
  if (token !== undefined) return takePushedRequest(call, client, token);

  visit.address = findReturnAddress(client, parameters);
  if (client.requirePushedRequests) {
    throw new OAuthError('invalid_request', 'This client must push its requests to /oauth/par.');
  }
  return checkRequest(call, client, visit.address, parameters);
}

export async function authorize(visit: Visit): Promise<NextStop> {
  const flow = await readFlow(visit, await identifyClient(visit));
  visit.address = flow.request.ending;
  visit.locale = flow.request.locale;
  await enterApplication(visit, flow.application.id);

  const { call } = visit;
  const next = await startAuthorization(call, flow, await readBrowserSession(call));
  return typeof next === 'string' ? next : deliver(next);
}

/** A POST from the client's site carries no SameSite=Lax cookie, and the GET that follows it does. */
export async function repeatAsGet(visit: Visit): Promise<NextStop> {
  const { call, parameters } = visit;
  const client = await identifyClient(visit);
  if (pushedTokenIn(parameters) === undefined) findReturnAddress(client, parameters);

  return `${endpointUrl(call.config, 'authorization')}?${knownQueryOf(parameters)}`;
}

/**
 * Posts a stored `form_post` response to its client. Only `/login` may lead here: anyone can
 * register a client and have a response stored for it, and a link to this page would then post to
 * their site without a click.
 */
export async function postHeldResponse(visit: Visit): Promise<NextStop> {
  const unknown = new OAuthError(
    'invalid_request_uri',
    'The response is unknown, used or expired.',
  );

  const { token } = visit.parameters;
  if (typeof token !== 'string' || comesFromElsewhere(visit.call.request)) throw unknown;
  await enterApplication(visit, await applicationIdOfToken(visit.call, token));

  try {
    const { data } = await spendChallenge(visit.call, heldResponse, token);
    visit.locale = data.locale;
    return deliver(data);
  } catch (error) {
    throw hasCode(error, 'INVALID_TOKEN') ? unknown : error;
  }
}
