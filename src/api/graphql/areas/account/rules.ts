import { anyone, anyoneOrSignedIn, signedIn } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';
import { steppedUp } from '../../rules/step-up.ts';
import { thatUserOrSuperadmin } from '../../rules/that-user.ts';

export const accountRules: Rules = {
  Query: { me: anyoneOrSignedIn },
  Mutation: {
    verifyEmail: anyone,
    resendVerification: anyone,
    requestPasswordReset: anyone,
    resetPassword: anyone,
    confirmEmailChange: anyone,
    updateProfile: signedIn,
    changePassword: steppedUp,
    requestEmailChange: steppedUp,
  },
  User: { __resolveReference: thatUserOrSuperadmin },
};
