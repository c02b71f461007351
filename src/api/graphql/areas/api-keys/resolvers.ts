import { apiKeyOf } from '../../../../core/call/actor-traits.ts';
import { signedInUser } from '../../../../core/call/call.ts';
import { ApiKey } from '../../../../db/entities/organization.ts';
import type { PageRequest } from '../../../../db/queries/page.ts';
import {
  createApiKey,
  listApiKeys,
  revokeApiKey,
  statusOf,
  type WhoseKeys,
} from '../../../../features/api-keys/api-keys.ts';
import { exchangeApiKey } from '../../../../features/api-keys/exchange-api-key.ts';
import { findEffectiveScopes } from '../../../../features/api-keys/key-standing.ts';
import { updateApiKey } from '../../../../features/api-keys/update-api-key.ts';
import {
  findKnownPeople,
  type KnownPerson,
} from '../../../../features/organizations/members/known-people.ts';
import type { Context } from '../../context.ts';
import type { Resolvers } from '../../generated/types.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import { batched } from '../loaders.ts';

async function list(context: Context, whose: WhoseKeys, page: PageRequest) {
  return { ...(await listApiKeys(context, whose, page)), whose };
}

const loadEffectiveScopes = batched(findEffectiveScopes);

/** A key is the id of an organization, a space, and the id of a user. */
const loadCreator = batched(async (context, keys) => {
  const creators = new Map<string, KnownPerson>();
  const pairs = keys.map((key) => key.split(' '));

  for (const [organizationId, here] of Map.groupBy(pairs, ([id = '']) => id)) {
    const authority = await loadAuthority(context, organizationId);
    const userIds = here.map(([, id = '']) => id);
    const personOf = await findKnownPeople(context, authority, userIds);

    for (const id of userIds) creators.set(`${organizationId} ${id}`, personOf(id));
  }
  return creators;
});

export const apiKeyResolvers: Resolvers = {
  Query: {
    apiKeys: (_, { organizationId, ...page }, context) => list(context, { organizationId }, page),
    myApiKeys: (_, { organizationId, ...page }, context) =>
      list(context, { organizationId, userId: signedInUser(context).user.id }, page),
    currentApiKey: (_, __, { actor }) => apiKeyOf(actor),
  },

  Mutation: {
    createApiKey: (_, { input }, context) => createApiKey(context, input),
    updateApiKey: async (_, { input }, context) => ({ apiKey: await updateApiKey(context, input) }),
    revokeApiKey: async (_, { input }, context) => ({ apiKey: await revokeApiKey(context, input) }),

    async exchangeApiKey(_, { input }, context) {
      const { keyId, ...token } = await exchangeApiKey(context, input.secret);
      context.trail?.exchangedKeys.push({ id: keyId, scopes: token.scopes });
      return token;
    },
  },

  ApiKeyConnection: {
    totalCount: ({ whose }, _, { db }) => db.em.count(ApiKey, whose),
  },

  ApiKey: {
    creatorId: ({ userId }) => userId,
    creator: async ({ organizationId, userId }, _, context) =>
      (await loadCreator(context, `${organizationId} ${userId}`)) ?? null,
    usable: async ({ id }, _, context) => (await loadEffectiveScopes(context, id)) !== undefined,
    effectiveScopes: async ({ id }, _, context) => (await loadEffectiveScopes(context, id)) ?? [],
    status: (key, _, { clock }) => statusOf(key, clock.now()),
  },
};
