import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const oauthResourceRules: Rules = {
  Query: {
    oauthResource: serverAdmin,
    oauthResources: serverAdmin,
  },
  Mutation: {
    createOAuthResource: steppedUpServerAdmin,
    updateOAuthResource: steppedUpServerAdmin,
    deleteOAuthResource: steppedUpServerAdmin,
  },
};
