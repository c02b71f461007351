import { verifyEmail } from '../../../../../features/account/verify-email.ts';
import { previewLink } from '../../../../../features/links/preview-link.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const linkResolvers: Resolvers = {
  Query: {
    linkPreview: (_, { token }, context) => previewLink(context, token),
  },

  Mutation: {
    completeEmailVerification: (_, { input }, context) =>
      verifyEmail(context, input.token, input.newPassword),
  },
};
