import { anyone, anyoneOrSignedIn, signedIn } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';

export const sessionRules: Rules = {
  Query: { sessions: signedIn, currentSession: anyoneOrSignedIn, csrfToken: anyone },
  Mutation: {
    refreshSession: anyone,
    revokeRefreshToken: anyone,
    signOut: signedIn,
    signOutEverywhere: signedIn,
    signOutEverywhereElse: signedIn,
    revokeSession: signedIn,
  },
};
