import { decodeJwt } from 'jose';
import { mutation } from '../client.js';

export const API_KEY = `id name prefix scopes status creatorId allowedIps allowedReferrers
  expiresAt lastUsedAt revokedAt`;
export const CREATE_API_KEY = mutation(
  'createApiKey',
  'CreateApiKeyInput',
  `secret apiKey { ${API_KEY} }`,
);
export const REVOKE_API_KEY = mutation(
  'revokeApiKey',
  'RevokeApiKeyInput',
  `apiKey { ${API_KEY} }`,
);
export const EXCHANGE_API_KEY = mutation(
  'exchangeApiKey',
  'ExchangeApiKeyInput',
  'accessToken expiresIn scopes',
);

/**
 * A client that calls with a new key of a `newOrganization`, with the key's fields and its
 * `secret`. `exchange()` gives a client for an access token, with its `claims`.
 */
export async function newApiKey(org, { creator = org.owner, ...input } = {}) {
  const details = { name: 'Nightly sync', scopes: ['org.read'], ...input };
  const { apiKey, secret } = await org.get(creator, CREATE_API_KEY, details);

  return {
    ...creator.as(secret),
    ...apiKey,
    secret,

    async exchange() {
      const access = await creator.get(EXCHANGE_API_KEY, { input: { secret } });
      return {
        ...creator.as(access.accessToken),
        ...access,
        claims: decodeJwt(access.accessToken),
      };
    },
  };
}
