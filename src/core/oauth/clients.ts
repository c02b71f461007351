import { type ClientAuthMethod, OAuthClient } from '../../db/entities/oauth.ts';
import type { Runtime } from '../../db/runtime.ts';

export type Client = OAuthClient;

/** A confidential client has credentials. Anyone can pass for a public one. */
export function isConfidential({ authMethod }: Client): boolean {
  return authMethod !== 'NONE';
}

const strengths: Record<ClientAuthMethod, number> = { NONE: 0, SECRET: 1, PRIVATE_KEY_JWT: 2 };

/** Such a change must end the client's grants, or a stolen refresh token would need less to work. */
export function weakensAuthentication(before: Client, after: Client): boolean {
  return strengths[after.authMethod] < strengths[before.authMethod];
}

/**
 * The id under which a client's requests and refusals are counted. Anyone can register any number of
 * clients, so one that has never had a token gets none, and all such clients count as one.
 */
export function countedIdOf(client?: Client | null): string | undefined {
  return client?.source === 'OPERATOR' || client?.lastUsedAt ? client.id : undefined;
}

/** Returns the stored client with this `client_id`. It may be inactive. */
export async function findClient({ db }: Runtime, publicId: string): Promise<Client | null> {
  return publicId.includes('\0') ? null : db.em.findOne(OAuthClient, { publicId });
}
