import { anyone, anyoneOrSignedIn, steppedUp } from '../../rules/callers.ts';
import { permitted } from '../../rules/permission.ts';
import { chain, type Rules } from '../../rules/rule.ts';

export const apiKeyRules: Rules = {
  Query: { apiKeys: permitted('api_keys.read'), currentApiKey: anyoneOrSignedIn },
  Mutation: {
    createApiKey: chain(permitted('api_keys.manage'), steppedUp),
    revokeApiKey: permitted('api_keys.manage'),
    exchangeApiKey: anyone,
  },
};
