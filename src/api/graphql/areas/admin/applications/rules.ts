import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const applicationRules: Rules = {
  Query: {
    directory: serverAdmin,
    directories: serverAdmin,
    application: serverAdmin,
    applications: serverAdmin,
  },
  Mutation: {
    createDirectory: steppedUpServerAdmin,
    updateDirectory: steppedUpServerAdmin,
    deleteDirectory: steppedUpServerAdmin,
    createApplication: steppedUpServerAdmin,
    updateApplication: steppedUpServerAdmin,
    deleteApplication: steppedUpServerAdmin,
  },
};
