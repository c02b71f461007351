import { anyone, anyoneOrSignedIn } from '../../rules/callers.ts';
import { permitted } from '../../rules/permission.ts';
import { all, type Rules } from '../../rules/rule.ts';
import { steppedUp } from '../../rules/step-up.ts';

export const apiKeyRules: Rules = {
  Query: { apiKeys: permitted('api_keys.read'), currentApiKey: anyoneOrSignedIn },
  Mutation: {
    createApiKey: all(permitted('api_keys.manage'), steppedUp),
    revokeApiKey: permitted('api_keys.manage'),
    exchangeApiKey: anyone,
  },
};
