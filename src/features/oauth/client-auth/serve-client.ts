import { findApplication } from '../../../core/applications/application.ts';
import { type Call, networkOfCall } from '../../../core/call/call.ts';
import { countedIdOf, isConfidential } from '../../../core/oauth/clients.ts';
import type { Endpoint } from '../../../core/oauth/endpoints.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { resolveClient } from '../resolve-client.ts';
import { checkCredentials } from './check-credentials.ts';
import type { PresentedCredentials } from './presented-credentials.ts';
import { refuse, refuseStranger } from './refuse-request.ts';

type Work<Result> = (call: ClientCall) => Promise<Result>;

/** A client that registered itself has no application, and stays with the call's. */
async function callFor(call: Call, clientId: string): Promise<ClientCall> {
  const client = await resolveClient(call, clientId);
  const own = client.applicationId && (await findApplication(call, client.applicationId));
  return { ...call, client, application: own || call.application };
}

function clientAtAddress(call: ClientCall, endpoint: Endpoint): string {
  return `${countedIdOf(call.client) ?? 'unused'}:${endpoint}:${networkOfCall(call)}`;
}

/**
 * Anyone can get credentials by registering, so a self-registered confidential client also spends
 * the budget of a public one. Call this before checking its credentials, since checking an
 * assertion verifies a signature and stores its id.
 */
async function limitSelfMadeCredentials(call: ClientCall, endpoint: Endpoint): Promise<void> {
  if (call.client.source === 'OPERATOR' || !isConfidential(call.client)) return;
  await call.rateLimits.spend('publicClient', clientAtAddress(call, endpoint));
}

/** Only the holder of its credentials can spend this budget, so it counts no address. */
async function serveConfidential<Result>(
  call: ClientCall,
  endpoint: Endpoint,
  work: Work<Result>,
): Promise<Result> {
  try {
    await call.rateLimits.spend('confidentialClient', `${call.client.id}:${endpoint}`);
    return await work(call);
  } catch (error) {
    return refuse(call, endpoint, error);
  }
}

/**
 * Anyone can send a public client's id, so its budget is kept for each IP address. Bad requests
 * also spend the smaller budget of refusals. Once that is gone they stop spending the client's,
 * which leaves it to the other users at that address.
 */
function servePublic<Result>(
  call: ClientCall,
  endpoint: Endpoint,
  work: Work<Result>,
): Promise<Result> {
  const caller = clientAtAddress(call, endpoint);
  let hasBegun = false;

  function attempt(): Promise<Result> {
    hasBegun = true;
    return work(call).catch((error: unknown) => refuseStranger(call, endpoint, error));
  }

  return call.rateLimits.spendOn('publicClient', caller, attempt).catch((error: unknown) => {
    if (hasBegun) throw error;
    return refuse(call, endpoint, error);
  });
}

/** Authenticates a client, and runs `work` for it under its budget. Every refusal is recorded. */
export async function serveClient<Result>(
  anonymous: Call,
  endpoint: Endpoint,
  presented: PresentedCredentials,
  work: Work<Result>,
): Promise<Result> {
  const call = await callFor(anonymous, presented.clientId).catch((error: unknown) =>
    refuseStranger(anonymous, endpoint, error),
  );
  try {
    await limitSelfMadeCredentials(call, endpoint);
    await checkCredentials(call, call.client, presented, endpoint);
  } catch (error) {
    return refuseStranger(call, endpoint, error);
  }

  return (isConfidential(call.client) ? serveConfidential : servePublic)(call, endpoint, work);
}
