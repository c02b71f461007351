import { MAX_PASSWORD_LENGTH } from '../../../../../core/users/passwords/password-rules.ts';
import { createBotChallenge } from '../../../../../features/bot-check/bot-check.ts';
import { paletteOf } from '../../../../../platform/formats/palette.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const signInOptionsResolvers: Resolvers = {
  Query: {
    botChallenge: (_, __, context) => createBotChallenge(context),
    signInOptions: (_, __, { application }) => ({ ...application, ...application.policy }),
  },

  SignInOptions: {
    applicationId: ({ id }) => id,
    palette: ({ policy }) => paletteOf(policy.colors),
  },
  PasswordRules: { maxLength: () => MAX_PASSWORD_LENGTH },
};
