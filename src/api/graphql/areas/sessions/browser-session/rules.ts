import { requireUser } from '../../../../http/http-call.ts';
import { requireOwnPage } from '../../../../http/own-page.ts';
import { anyone, signedIn } from '../../../rules/callers.ts';
import { type Rules, rule } from '../../../rules/rule.ts';

const ownPage = rule("Postern's own pages", requireOwnPage);

export const browserSessionRules: Rules = {
  Query: { browserSession: ownPage, sharesBrowserSession: signedIn },
  Mutation: {
    keepBrowserSession: rule("A signed-in user, on Postern's own pages", (context) => {
      requireUser(context);
      return requireOwnPage(context);
    }),
    continueBrowserSession: ownPage,
    // The resolver judges the credential, since some refused ones are still good for signing out.
    signOutOfBrowser: rule("Whoever holds a session, or Postern's own pages", () => undefined),
    discardSession: anyone,
  },
};
