import type { Call } from '../../core/call/call.ts';
import { type Client, findClient } from '../../core/oauth/clients.ts';
import { OAuthError } from '../../core/oauth/oauth-error.ts';

/** Returns the active client that a `client_id` names. It does not authenticate the client. */
export async function resolveClient(call: Call, clientId: string): Promise<Client> {
  const client = await findClient(call, clientId);
  if (!client?.active)
    throw new OAuthError('invalid_client', 'The client is unknown or turned off.');
  return client;
}
