import { exchangeSignInCode } from '../../../../../core/sign-in/sign-in-code.ts';
import {
  signInWithPasskey,
  startPasskeySignIn,
} from '../../../../../features/methods/passkey/sign-in-with-passkey.ts';
import {
  requestEmailCode,
  signInWithEmailCode,
} from '../../../../../features/methods/passwordless/email-code.ts';
import {
  requestMagicLink,
  signInWithMagicLink,
} from '../../../../../features/methods/passwordless/magic-link.ts';
import { deliverSignIn } from '../../../../http/deliver-tokens.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const passwordlessResolvers: Resolvers = {
  Mutation: {
    requestMagicLink: (_, { input }, context) => done(requestMagicLink(context, input)),
    signInWithMagicLink: async (_, { input }, context) =>
      deliverSignIn(context, await signInWithMagicLink(context, input.token)),

    requestEmailCode: (_, { input }, context) => done(requestEmailCode(context, input)),
    signInWithEmailCode: async (_, { input }, context) =>
      deliverSignIn(context, await signInWithEmailCode(context, input)),

    startPasskeySignIn: async (_, __, context) => ({ options: await startPasskeySignIn(context) }),
    signInWithPasskey: async (_, { input }, context) =>
      deliverSignIn(context, await signInWithPasskey(context, input)),

    exchangeSignInCode: async (_, { input }, context) =>
      deliverSignIn(context, await exchangeSignInCode(context, input)),
  },
};
