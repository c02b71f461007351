import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const oauthClientRules: Rules = {
  Query: {
    oauthClient: serverAdmin,
    oauthClients: serverAdmin,
  },
  Mutation: {
    createOAuthClient: steppedUpServerAdmin,
    updateOAuthClient: steppedUpServerAdmin,
    deleteOAuthClient: steppedUpServerAdmin,
    rotateOAuthClientSecret: steppedUpServerAdmin,
    revokePreviousOAuthClientSecret: steppedUpServerAdmin,
  },
};
