import { anyone, anyoneOrSignedIn, signedIn } from '../../rules/callers.ts';
import { type Rules, rule } from '../../rules/rule.ts';

/** The resolver judges the credential, since some refused ones are still good for signing out. */
const anyoneLeaving = rule('Anyone; a credential, if sent, must name a session', () => undefined);

export const sessionRules: Rules = {
  Query: { sessions: signedIn, currentSession: anyoneOrSignedIn, csrfToken: anyone },
  Mutation: {
    refreshSession: anyone,
    revokeRefreshToken: anyone,
    signOut: anyoneLeaving,
    signOutEverywhere: signedIn,
    signOutEverywhereElse: signedIn,
    revokeSession: signedIn,
  },
};
