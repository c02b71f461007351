import { thatUserOrBackend } from '../../../rules/backend.ts';
import { anyone, serverAdmin, signedIn, steppedUp } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

// An admin who configures a provider can make it assert any email address, and so sign in as any
// user. That is why it takes a server admin and a step-up.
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
  User: { identities: thatUserOrBackend(ofParent) },
};
