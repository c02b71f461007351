import type { MutationCreateUserArgs } from '../../../generated/types.ts';
import { backend, userSteppedUp } from '../../../rules/backend.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

/** Whoever chooses a password, or says whose an account is, can act as someone else with it. */
const steppedUpToVouch = when<MutationCreateUserArgs>(
  'with a password, `emailVerified` or `externalId`, a user must have stepped up',
  (_, { input }) =>
    !!input.emailVerified || (input.password ?? input.passwordHash ?? input.externalId) != null,
  userSteppedUp,
);

export const userProvisioningRules: Rules = {
  Query: { userByEmail: backend('users.read'), userByExternalId: backend('users.read') },
  Mutation: {
    createUser: chain(backend('users.write'), steppedUpToVouch),
    markEmailVerified: chain(backend('users.write'), userSteppedUp),
    setUserPassword: chain(backend('users.write'), userSteppedUp),
    sendPasswordReset: backend('users.write'),
  },
};
