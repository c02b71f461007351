import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

// A hook hears of everyone who signs in, and can keep anyone out, staff included.
const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const hookRules: Rules = {
  Query: { hooks: serverAdmin },
  Mutation: {
    setHook: steppedUpServerAdmin,
    deleteHook: steppedUpServerAdmin,
    rotateHookSecret: steppedUpServerAdmin,
    testHook: serverAdmin,
  },
};
