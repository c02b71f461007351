import type { User } from '../../../../../db/entities/user.ts';
import {
  disableUser,
  enableUser,
  unlockUser,
} from '../../../../../features/admin/users/block-user.ts';
import { deleteOwnAccount, deleteUser } from '../../../../../features/admin/users/delete-user.ts';
import { searchUsers } from '../../../../../features/admin/users/search-users.ts';
import { updateUser } from '../../../../../features/admin/users/update-user.ts';
import {
  resetUserFactors,
  setUserMfaRequired,
} from '../../../../../features/admin/users/user-mfa.ts';
import {
  listUserSessions,
  revokeUserSessions,
} from '../../../../../features/admin/users/user-sessions.ts';
import { leaveAfter } from '../../../../http/sign-out/sign-out.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { loadUser } from '../../loaders.ts';

const payload = async (user: Promise<User>) => ({ user: await user });

export const userResolvers: Resolvers = {
  Query: {
    user: async (_, { id }, context) => (await loadUser(context, id)) ?? null,
    users: (_, args, context) => searchUsers(context, args),
    userSessions: (_, args, context) => listUserSessions(context, args),
  },

  Mutation: {
    updateUser: (_, { input }, context) => payload(updateUser(context, input)),
    disableUser: (_, { input }, context) => payload(disableUser(context, input)),
    enableUser: (_, { input }, context) => payload(enableUser(context, input.userId)),
    unlockUser: (_, { input }, context) => payload(unlockUser(context, input.userId)),
    setUserMfaRequired: (_, { input }, context) => payload(setUserMfaRequired(context, input)),
    resetUserFactors: (_, { input }, context) => payload(resetUserFactors(context, input.userId)),
    revokeUserSessions: (_, { input }, context) => done(revokeUserSessions(context, input)),
    deleteUser: (_, { input }, context) => done(deleteUser(context, input.userId)),

    deleteMyAccount: (_, __, context) => done(leaveAfter(context, deleteOwnAccount)),
  },

  User: {
    administration: async ({ id }, _, context) => (await loadUser(context, id)) ?? null,
  },

  UserAdministration: {
    hasPassword: ({ passwordHash }) => !!passwordHash,
    adminMetadata: ({ adminMetadata }) => adminMetadata ?? {},
    lockedUntil: ({ lockedUntil }, _, { clock }) =>
      lockedUntil && lockedUntil > clock.now() ? lockedUntil : null,
  },
};
