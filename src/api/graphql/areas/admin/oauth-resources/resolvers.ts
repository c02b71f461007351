import { createResource } from '../../../../../features/oauth/resources/create-resource.ts';
import { deleteResource } from '../../../../../features/oauth/resources/delete-resource.ts';
import {
  listResources,
  readResource,
} from '../../../../../features/oauth/resources/read-resources.ts';
import { updateResource } from '../../../../../features/oauth/resources/update-resource.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const oauthResourceResolvers: Resolvers = {
  Query: {
    oauthResource: (_, { id }, context) => readResource(context, id),
    oauthResources: (_, filter, context) => listResources(context, filter),
  },

  Mutation: {
    createOAuthResource: async (_, { input }, context) => ({
      resource: await createResource(context, input),
    }),
    updateOAuthResource: async (_, { input }, context) => ({
      resource: await updateResource(context, input),
    }),
    deleteOAuthResource: (_, { input }, context) => done(deleteResource(context, input.resourceId)),
  },
};
