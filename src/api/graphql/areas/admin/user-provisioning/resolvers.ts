import { createUser } from '../../../../../features/admin/users/provisioning/create-user.ts';
import {
  lookUpByEmail,
  lookUpByExternalId,
} from '../../../../../features/admin/users/provisioning/look-up-user.ts';
import { markEmailVerified } from '../../../../../features/admin/users/update-user.ts';
import {
  sendPasswordReset,
  setUserPassword,
} from '../../../../../features/admin/users/user-password.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const userProvisioningResolvers: Resolvers = {
  Query: {
    userByEmail: (_, args, context) => lookUpByEmail(context, args),
    userByExternalId: (_, args, context) => lookUpByExternalId(context, args),
  },

  Mutation: {
    createUser: async (_, { input }, context) => ({ user: await createUser(context, input) }),
    markEmailVerified: async (_, { input }, context) => ({
      user: await markEmailVerified(context, input.userId),
    }),
    setUserPassword: async (_, { input }, context) => ({
      user: await setUserPassword(context, input),
    }),
    sendPasswordReset: (_, { input }, context) => done(sendPasswordReset(context, input.userId)),
  },
};
