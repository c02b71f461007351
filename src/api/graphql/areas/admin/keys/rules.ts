import {
  anyoneOrSignedIn,
  requireServerAdmin,
  requireSuperadmin,
  steppedUp,
  superadmin,
} from '../../../rules/callers.ts';
import { type Given, given } from '../../../rules/locate.ts';
import { chain, type Rules, rule } from '../../../rules/rule.ts';

const directoryAdmin = rule<Given<{ directoryId?: string | null }>>(
  'A superadmin of the directory, or of the default one',
  (context, args) => {
    const { directoryId } = given(args);
    const isOwn = directoryId == null || directoryId === context.application.directoryId;
    return isOwn ? requireSuperadmin(context) : requireServerAdmin(context);
  },
);

export const adminKeyRules: Rules = {
  Query: { adminKeys: directoryAdmin, currentAdminKey: anyoneOrSignedIn },
  Mutation: {
    createAdminKey: chain(directoryAdmin, steppedUp),
    // This needs no step-up, so that nothing delays stopping a key that has leaked.
    revokeAdminKey: superadmin,
  },
};
