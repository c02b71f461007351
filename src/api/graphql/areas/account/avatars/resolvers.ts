import { signedInUser } from '../../../../../core/call/call.ts';
import {
  findAvatarUrls,
  removeAvatar,
  uploadAvatar,
} from '../../../../../features/avatars/avatars.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { uploadScalar } from '../../../uploads/upload.ts';
import { batched } from '../../loaders.ts';

const loadAvatarUrl = batched(findAvatarUrls);

export const avatarResolvers: Resolvers = {
  Upload: uploadScalar,

  Mutation: {
    uploadAvatar: async (_, { input }, context) => {
      return { user: await uploadAvatar(context, signedInUser(context).user.id, input) };
    },

    removeAvatar: async (_, __, context) => ({
      user: await removeAvatar(context, signedInUser(context).user.id),
    }),
  },

  User: { avatarUrl: async ({ id }, _, context) => (await loadAvatarUrl(context, id)) ?? null },

  BrowserSession: {
    avatarUrl: async ({ userId }, _, context) => (await loadAvatarUrl(context, userId)) ?? null,
  },

  Member: {
    avatarUrl: async ({ userId }, _, context) => (await loadAvatarUrl(context, userId)) ?? null,
  },
};
