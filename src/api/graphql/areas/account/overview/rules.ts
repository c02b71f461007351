import { thatUserOrBackend } from '../../../rules/backend.ts';
import { signedIn } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import type { Rules } from '../../../rules/rule.ts';

export const accountOverviewRules: Rules = {
  Query: { accountDeletionPreview: signedIn },
  Mutation: { cancelEmailChange: signedIn },
  User: {
    hasPassword: thatUserOrBackend(ofParent),
    pendingEmailChange: thatUserOrBackend(ofParent),
  },
};
