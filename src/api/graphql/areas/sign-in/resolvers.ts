import { signInWithPassword } from '../../../../features/methods/password/sign-in-with-password.ts';
import { signUp } from '../../../../features/methods/password/sign-up.ts';
import { deliverSignIn } from '../../../http/deliver-tokens.ts';
import type { Resolvers } from '../../generated/types.ts';

export const signInResolvers: Resolvers = {
  Mutation: {
    signUp: async (_, { input }, context) => deliverSignIn(context, await signUp(context, input)),

    signInWithPassword: async (_, { input }, context) =>
      deliverSignIn(context, await signInWithPassword(context, input)),
  },
};
