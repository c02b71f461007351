import { MAX_PASSWORD_LENGTH } from '../../../../../core/users/password-rules.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const signInOptionsResolvers: Resolvers = {
  Query: {
    signInOptions: (_, __, { application }) => ({ ...application, ...application.policy }),
  },

  SignInOptions: { applicationId: ({ id }) => id },
  PasswordRules: { maxLength: () => MAX_PASSWORD_LENGTH },
};
