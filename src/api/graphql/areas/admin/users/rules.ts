import { requireUser } from '../../../../http/http-call.ts';
import type {
  MutationEnableUserArgs,
  MutationUnlockUserArgs,
  MutationUpdateUserArgs,
} from '../../../generated/types.ts';
import { steppedUp, superadmin, thatUserOrSuperadmin } from '../../../rules/callers.ts';
import { ofId } from '../../../rules/locate.ts';
import { chain, type Rules, when } from '../../../rules/rule.ts';

const steppedUpSuperadmin = chain(superadmin, steppedUp);

const steppedUpForAddress = when<MutationUpdateUserArgs>(
  'step-up to change `email`',
  (_, { input }) => input.email != null,
  steppedUp,
);

/**
 * Both mutations reset the count of failed attempts. Without this rule, someone with a stolen
 * session could use them on that account to get unlimited guesses at a step-up.
 */
const steppedUpForOneself = when<MutationEnableUserArgs | MutationUnlockUserArgs>(
  'step-up for their own account',
  (context, { input }) => input.userId === requireUser(context).user.id,
  steppedUp,
);

export const userRules: Rules = {
  Query: { user: thatUserOrSuperadmin(ofId), users: superadmin, userSessions: superadmin },
  Mutation: {
    updateUser: chain(superadmin, steppedUpForAddress),
    disableUser: steppedUpSuperadmin,
    enableUser: chain(superadmin, steppedUpForOneself),
    unlockUser: chain(superadmin, steppedUpForOneself),
    setUserMfaRequired: steppedUpSuperadmin,
    resetUserFactors: steppedUpSuperadmin,
    revokeUserSessions: superadmin,
    deleteUser: steppedUpSuperadmin,
    deleteMyAccount: steppedUp,
  },
  User: { administration: superadmin },
};
