import { thatUserOrBackend } from '../../rules/backend.ts';
import { withBotCheck } from '../../rules/bot-check.ts';
import { anyone, anyoneOrSignedIn, signedIn, steppedUp } from '../../rules/callers.ts';
import { ofId } from '../../rules/locate.ts';
import type { Rules } from '../../rules/rule.ts';

export const accountRules: Rules = {
  Query: { me: anyoneOrSignedIn },
  Mutation: {
    verifyEmail: anyone,
    resendVerification: withBotCheck(anyone),
    requestPasswordReset: withBotCheck(anyone),
    resetPassword: anyone,
    confirmEmailChange: anyone,
    updateProfile: signedIn,
    changePassword: steppedUp,
    requestEmailChange: withBotCheck(steppedUp),
  },
  User: { __resolveReference: thatUserOrBackend(ofId) },
};
