import { readFeed } from '../../../../features/revocations/read-feed.ts';
import type { Resolvers } from '../../generated/types.ts';

export const revocationResolvers: Resolvers = {
  Query: {
    revocations: (_, { after }, context) => readFeed(context, after ?? null),
  },
};
