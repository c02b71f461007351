import { anyone, signedIn } from '../../../rules/callers.ts';
import { all, type Rules } from '../../../rules/rule.ts';
import { serverAdmin } from '../../../rules/server-admin.ts';
import { steppedUp } from '../../../rules/step-up.ts';
import { thatUserOrSuperadmin } from '../../../rules/that-user.ts';

// Whoever sets a provider can have it vouch for any address, and so sign in as anyone.
const steppedUpServerAdmin = all(serverAdmin, steppedUp);

export const oauthRules: Rules = {
  Query: { identities: signedIn, oauthProviders: serverAdmin },
  Mutation: {
    startOAuthSignIn: anyone,
    startIdentityLink: steppedUp,
    linkIdentity: signedIn,
    unlinkIdentity: steppedUp,
    setOAuthProvider: steppedUpServerAdmin,
    removeOAuthProvider: steppedUpServerAdmin,
  },
  User: { identities: thatUserOrSuperadmin },
};
