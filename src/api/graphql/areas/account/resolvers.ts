import { signedInAs } from '../../../../core/call/actor-traits.ts';
import { signedInUser } from '../../../../core/call/call.ts';
import {
  confirmEmailChange,
  requestEmailChange,
} from '../../../../features/account/change-email.ts';
import { changePassword } from '../../../../features/account/change-password.ts';
import {
  requestPasswordReset,
  resetPassword,
} from '../../../../features/account/reset-password.ts';
import { updateProfile } from '../../../../features/account/update-profile.ts';
import { resendVerification, verifyEmail } from '../../../../features/account/verify-email.ts';
import { renewBrowserCookie } from '../../../http/cookies/browser-cookie.ts';
import type { Resolvers } from '../../generated/types.ts';
import { done } from '../done.ts';
import { loadUser } from '../loaders.ts';

export const accountResolvers: Resolvers = {
  Query: {
    me: (_, __, { actor }) => signedInAs(actor)?.user ?? null,
  },

  Mutation: {
    verifyEmail: (_, { input }, context) => done(verifyEmail(context, input.token)),
    resendVerification: (_, { input }, context) => done(resendVerification(context, input)),
    requestPasswordReset: (_, { input }, context) => done(requestPasswordReset(context, input)),
    resetPassword: (_, { input }, context) => done(resetPassword(context, input)),
    changePassword: async (_, { input }, context) => {
      await renewBrowserCookie(context);
      return done(changePassword(context, input));
    },
    requestEmailChange: (_, { input }, context) => done(requestEmailChange(context, input)),
    confirmEmailChange: (_, { input }, context) => done(confirmEmailChange(context, input.token)),

    updateProfile: async (_, { input }, context) => ({
      user: await updateProfile(context, signedInUser(context).user.id, input),
    }),
  },

  User: {
    __resolveReference: async ({ id }, context) => (await loadUser(context, id)) ?? null,
  },
};
