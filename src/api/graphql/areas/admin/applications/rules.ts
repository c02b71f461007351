import { all, type Rules } from '../../../rules/rule.ts';
import { serverAdmin } from '../../../rules/server-admin.ts';
import { steppedUp } from '../../../rules/step-up.ts';

const steppedUpServerAdmin = all(serverAdmin, steppedUp);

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
