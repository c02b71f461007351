import { authenticateServiceKey } from '../../../../core/credentials/authenticate-service-key.ts';
import { unauthenticated } from '../../../../platform/errors/errors.ts';
import { header } from '../../../http/read-call.ts';
import { anyone, anyoneOrSignedIn, signedIn } from '../../rules/callers.ts';
import { type Rules, rule } from '../../rules/rule.ts';

/** The resolver judges the credential, since some refused ones are still good for signing out. */
const anyoneLeaving = rule('Anyone; a credential, if sent, must name a session', () => undefined);

/** A service key is never the actor of a mutation, so it is checked here. */
const appServer = rule(
  "A service key that renews sessions, with a session's cookies",
  async (context) => {
    const secret = header(context.request, 'authorization')?.replace(/^bearer +/i, '');
    const { key } = await authenticateServiceKey(context, secret ?? '');
    if (key.renewsSessions) return;

    throw unauthenticated(
      'This service key cannot renew sessions. Make one with "postern service-keys create NAME --renew-sessions".',
    );
  },
);

export const sessionRules: Rules = {
  Query: { sessions: signedIn, currentSession: anyoneOrSignedIn, csrfToken: anyone },
  Mutation: {
    refreshSession: anyone,
    renewAccess: appServer,
    revokeRefreshToken: anyone,
    signOut: anyoneLeaving,
    signOutEverywhere: signedIn,
    signOutEverywhereElse: signedIn,
    revokeSession: signedIn,
  },
};
