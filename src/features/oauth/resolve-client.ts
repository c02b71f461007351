import type { Call } from '../../core/call/call.ts';
import { type Client, findClient } from '../../core/oauth/clients.ts';
import { OAuthError } from '../../core/oauth/oauth-error.ts';
import { isAdmitted } from './registration/open-resources.ts';
import { resolveDocument } from './registration/resolve-document.ts';

/** A client that introduced itself counts only while some resource admits its kind. */
async function findCurrent(call: Call, clientId: string): Promise<Client | null> {
  const stored = await findClient(call, clientId);
  if (stored && (stored.source === 'OPERATOR' || !stored.active)) return stored;

  const source = stored?.source ?? (/^https?:/i.test(clientId) ? 'METADATA_DOCUMENT' : undefined);
  if (!source || !(await isAdmitted(call, source))) return null;

  return source === 'METADATA_DOCUMENT' ? resolveDocument(call, clientId, stored) : stored;
}

/**
 * Returns the active client that a `client_id` names. It does not authenticate the client. It may
 * fetch a metadata document, so call it before a transaction.
 */
export async function resolveClient(call: Call, clientId: string): Promise<Client> {
  const client = await findCurrent(call, clientId);
  if (client?.active) return client;

  throw new OAuthError('invalid_client', 'The client is unknown or turned off.');
}
