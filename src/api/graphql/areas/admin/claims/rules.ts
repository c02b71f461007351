import { serverAdmin, steppedUp } from '../../../rules/callers.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

// A template decides who a user is to every service that goes by its claims.
const steppedUpServerAdmin = chain(serverAdmin, steppedUp);

export const claimRules: Rules = {
  Query: { applicationClaimTemplate: serverAdmin, claimsPreview: serverAdmin },
  Mutation: { setClaimTemplate: steppedUpServerAdmin, deleteClaimTemplate: steppedUpServerAdmin },
};
