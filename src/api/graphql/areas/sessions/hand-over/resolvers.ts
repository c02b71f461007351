import { signedInUser } from '../../../../../core/call/call.ts';
import { handOverSession } from '../../../../../features/methods/redirect-flow/hand-over.ts';
import { leaveCookies } from '../../../../http/cookies/leave-sessions.ts';
import { presentedRefreshToken } from '../../../../http/credentials.ts';
import { requireOwnPage } from '../../../../http/own-page.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const handOverResolvers: Resolvers = {
  Mutation: {
    handOverSession: async (_, { input }, context) => {
      requireOwnPage(context);
      const { token } = await presentedRefreshToken(context);

      const redirect = await handOverSession(context, token, input);
      await leaveCookies(context, signedInUser(context).session.id);
      return redirect;
    },
  },
};
