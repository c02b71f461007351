import { requireUser } from '../../../../http/http-call.ts';
import { superadmin } from '../../../rules/callers.ts';
import { all, type Rule, type Rules } from '../../../rules/rule.ts';
import { steppedUp } from '../../../rules/step-up.ts';
import { thatUserOrSuperadmin } from '../../../rules/that-user.ts';

const steppedUpSuperadmin = all(superadmin, steppedUp);

const steppedUpForAddress: Rule = {
  who: 'step-up to change `email`',
  check(context, args, parent) {
    if (Object(args.input).email != null) return steppedUp.check(context, args, parent);
  },
};

/** A stolen session could otherwise give itself fresh guesses at the step-up, for ever. */
const steppedUpForOneself: Rule = {
  who: 'step-up for their own account',
  check(context, args, parent) {
    const isOwn = Object(args.input).userId === requireUser(context).user.id;
    if (isOwn) return steppedUp.check(context, args, parent);
  },
};

export const userRules: Rules = {
  Query: { user: thatUserOrSuperadmin, users: superadmin, userSessions: superadmin },
  Mutation: {
    updateUser: all(superadmin, steppedUpForAddress),
    disableUser: steppedUpSuperadmin,
    enableUser: all(superadmin, steppedUpForOneself),
    unlockUser: all(superadmin, steppedUpForOneself),
    setUserMfaRequired: steppedUpSuperadmin,
    resetUserFactors: steppedUpSuperadmin,
    revokeUserSessions: superadmin,
    deleteUser: steppedUpSuperadmin,
    deleteMyAccount: steppedUp,
  },
  User: { administration: superadmin },
};
