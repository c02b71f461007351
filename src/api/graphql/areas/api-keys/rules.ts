import type { MutationUpdateApiKeyArgs } from '../../generated/types.ts';
import { anyone, anyoneOrSignedIn, signedIn, steppedUp } from '../../rules/callers.ts';
import { permitted } from '../../rules/permission.ts';
import { chain, type Rules, when } from '../../rules/rule.ts';

const steppedUpForRestrictions = when<MutationUpdateApiKeyArgs>(
  'step-up to change `allowedIps` or `allowedReferrers`',
  (_, { input }) => input.allowedIps != null || input.allowedReferrers != null,
  steppedUp,
);

export const apiKeyRules: Rules = {
  Query: {
    apiKeys: permitted('api_keys.read'),
    myApiKeys: chain(signedIn, permitted('api_keys.manage')),
    currentApiKey: anyoneOrSignedIn,
  },
  Mutation: {
    createApiKey: chain(permitted('api_keys.manage'), steppedUp),
    updateApiKey: chain(permitted('api_keys.manage'), steppedUpForRestrictions),
    revokeApiKey: permitted('api_keys.manage'),
    exchangeApiKey: anyone,
  },
};
