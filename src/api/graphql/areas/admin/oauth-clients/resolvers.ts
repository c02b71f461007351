import {
  revokePreviousSecret,
  rotateClientSecret,
} from '../../../../../features/oauth/clients/client-secrets.ts';
import { createClient } from '../../../../../features/oauth/clients/create-client.ts';
import { deleteClient } from '../../../../../features/oauth/clients/delete-client.ts';
import {
  listClients,
  overlapEndOf,
  readClient,
} from '../../../../../features/oauth/clients/read-clients.ts';
import { updateClient } from '../../../../../features/oauth/clients/update-client.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const oauthClientResolvers: Resolvers = {
  Query: {
    oauthClient: (_, { id }, context) => readClient(context, id),
    oauthClients: (_, filter, context) => listClients(context, filter),
  },

  Mutation: {
    createOAuthClient: (_, { input }, context) => createClient(context, input),
    updateOAuthClient: (_, { input }, context) => updateClient(context, input),
    deleteOAuthClient: (_, { input }, context) => done(deleteClient(context, input.clientId)),
    rotateOAuthClientSecret: (_, { input }, context) => rotateClientSecret(context, input),
    revokePreviousOAuthClientSecret: async (_, { input }, context) => ({
      client: await revokePreviousSecret(context, input),
    }),
  },

  OAuthClient: {
    clientId: ({ publicId }) => publicId,
    previousSecretExpiresAt: (client, _, context) => overlapEndOf(context, client),
  },
};
