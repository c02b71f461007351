import type { Call } from '../../../core/call/call.ts';
import { inspectChallenge } from '../../../core/challenges.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { isWebUri } from './redirect-uri.ts';
import { waitingRequest } from './request.ts';

/**
 * Where a person can begin again once a request is over. It names a client only if the operator made
 * it, so that no stranger can have Postern link to their site.
 */
export async function findRestart(
  call: Call,
  token: string,
): Promise<{ url: string; clientName?: string } | undefined> {
  const request = (await inspectChallenge(call, waitingRequest, token))?.data;
  if (!request) return undefined;

  const { clientId: id, ending } = request;
  if (ending.kind === 'device') return { url: endpointUrl(call.config, 'deviceVerification') };

  const client = await call.db.em.findOne(OAuthClient, { id, source: 'OPERATOR', active: true });
  if (!client) return undefined;

  const { redirectUri } = ending;
  const site = isWebUri(redirectUri) && !client.native ? new URL(redirectUri).origin : undefined;
  const url = client.homepageUrl ?? site;
  return url ? { url, clientName: client.name } : undefined;
}
