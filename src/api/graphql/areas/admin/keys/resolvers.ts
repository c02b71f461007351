import { adminKeyOf } from '../../../../../core/call/actor-traits.ts';
import { createAdminKey } from '../../../../../features/admin/keys/create-admin-key.ts';
import { listAdminKeys } from '../../../../../features/admin/keys/read-admin-keys.ts';
import { revokeAdminKey } from '../../../../../features/admin/keys/revoke-admin-key.ts';
import { statusOf } from '../../../../../features/api-keys/api-keys.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const adminKeyResolvers: Resolvers = {
  Query: {
    adminKeys: (_, request, context) => listAdminKeys(context, request),
    currentAdminKey: (_, __, { actor }) => adminKeyOf(actor),
  },

  Mutation: {
    createAdminKey: (_, { input }, context) => createAdminKey(context, input),
    revokeAdminKey: async (_, { input }, context) => ({
      adminKey: await revokeAdminKey(context, input.adminKeyId),
    }),
  },

  AdminKey: { status: (key, _, { clock }) => statusOf(key, clock.now()) },
};
