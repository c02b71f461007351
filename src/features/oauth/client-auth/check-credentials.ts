import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import type { Endpoint } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { ClientAuthMethod } from '../../../db/entities/oauth.ts';
import { hashToken, safeEqual } from '../../../platform/crypto/tokens.ts';
import type { PresentedCredentials } from './presented-credentials.ts';
import { verifyAssertion } from './verify-assertion.ts';

const expectations: Record<ClientAuthMethod, string> = {
  SECRET: 'This client must send its secret.',
  PRIVATE_KEY_JWT: 'This client must send a client_assertion.',
  NONE: 'This client is public, and must send only its client_id.',
};

function checkSecret({ clock }: Call, client: Client, secret: string): void {
  const overlaps = client.previousSecretExpiresAt && client.previousSecretExpiresAt > clock.now();
  const accepted = [client.secretHash, overlaps ? client.previousSecretHash : null];

  const presented = hashToken(secret);
  if (accepted.some((hash) => hash && safeEqual(hash, presented))) return;
  throw new OAuthError('invalid_client', 'The client secret is wrong.');
}

/** Throws `invalid_client` unless the credentials are good, and of the kind that the client has. */
export async function checkCredentials(
  call: Call,
  client: Client,
  presented: PresentedCredentials,
  endpoint: Endpoint,
): Promise<void> {
  if (presented.method !== client.authMethod) {
    throw new OAuthError('invalid_client', expectations[client.authMethod]);
  }

  if (presented.method === 'SECRET') checkSecret(call, client, presented.secret);
  if (presented.method === 'PRIVATE_KEY_JWT') {
    await verifyAssertion(call, client, presented.assertion, endpoint);
  }
}
