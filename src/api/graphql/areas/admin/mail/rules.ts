import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

// A template sees every sign-in link, and a test goes out through the server's own mail account.
const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const mailRules: Rules = {
  Query: { mailKinds: serverAdmin, mailTemplates: serverAdmin, mailPreview: serverAdmin },
  Mutation: {
    setMailTemplate: steppedUpServerAdmin,
    deleteMailTemplate: steppedUpServerAdmin,
    sendTestMail: steppedUpServerAdmin,
  },
};
