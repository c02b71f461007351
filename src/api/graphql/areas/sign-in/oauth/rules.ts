import {
  anyone,
  serverAdmin,
  signedIn,
  steppedUp,
  thatUserOrSuperadmin,
} from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

// Whoever sets a provider can have it vouch for any address, and so sign in as anyone.
const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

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
  User: { identities: thatUserOrSuperadmin(ofParent) },
};
