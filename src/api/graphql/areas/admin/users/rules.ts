import { signedInAs } from '../../../../../core/call/actor-traits.ts';
import type {
  MutationEnableUserArgs,
  MutationUnlockUserArgs,
  MutationUpdateUserArgs,
} from '../../../generated/types.ts';
import { backend, thatUserOrBackend, userSteppedUp } from '../../../rules/backend.ts';
import { steppedUp } from '../../../rules/callers.ts';
import { ofId } from '../../../rules/locate.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const reads = backend('users.read');
const changes = backend('users.write');
const steppedUpChanges = chain(changes, userSteppedUp);

const steppedUpForIdentity = when<MutationUpdateUserArgs>(
  'step-up to change `email` or `externalId`',
  (_, { input }) => input.email != null || input.externalId !== undefined,
  userSteppedUp,
);

/**
 * Both mutations reset the count of failed attempts. Without this rule, someone with a stolen
 * session could use them on that account to get unlimited guesses at a step-up.
 */
const steppedUpForOneself = when<MutationEnableUserArgs | MutationUnlockUserArgs>(
  'step-up for their own account',
  ({ actor }, { input }) => input.userId === signedInAs(actor)?.user.id,
  steppedUp,
);

export const userRules: Rules = {
  Query: { user: thatUserOrBackend(ofId), users: reads, userSessions: reads },
  Mutation: {
    updateUser: chain(changes, steppedUpForIdentity),
    disableUser: steppedUpChanges,
    enableUser: chain(changes, steppedUpForOneself),
    unlockUser: chain(changes, steppedUpForOneself),
    setUserMfaRequired: steppedUpChanges,
    resetUserFactors: steppedUpChanges,
    revokeUserSessions: changes,
    deleteUser: steppedUpChanges,
    deleteMyAccount: steppedUp,
  },
  User: { administration: reads },
};
