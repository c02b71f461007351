import { apiKeyOf } from '../../../../core/call/actor-traits.ts';
import { ApiKey } from '../../../../db/entities/organization.ts';
import {
  createApiKey,
  listApiKeys,
  revokeApiKey,
  statusOf,
} from '../../../../features/api-keys/api-keys.ts';
import { exchangeApiKey } from '../../../../features/api-keys/exchange-api-key.ts';
import type { Resolvers } from '../../generated/types.ts';

export const apiKeyResolvers: Resolvers = {
  Query: {
    apiKeys: async (_, args, context) => ({
      ...(await listApiKeys(context, args)),
      organizationId: args.organizationId,
    }),
    currentApiKey: (_, __, { actor }) => apiKeyOf(actor),
  },

  Mutation: {
    createApiKey: (_, { input }, context) => createApiKey(context, input),
    revokeApiKey: async (_, { input }, context) => ({ apiKey: await revokeApiKey(context, input) }),

    async exchangeApiKey(_, { input }, context) {
      const { keyId, ...token } = await exchangeApiKey(context, input.secret);
      context.trail?.exchangedKeys.push({ id: keyId, scopes: token.scopes });
      return token;
    },
  },

  ApiKeyConnection: {
    totalCount: ({ organizationId }, _, { db }) => db.em.count(ApiKey, { organizationId }),
  },

  ApiKey: {
    creatorId: ({ userId }) => userId,
    status: (key, _, { clock }) => statusOf(key, clock.now()),
  },
};
