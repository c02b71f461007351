import { anyone, serverAdmin, steppedUp } from '../../rules/callers.ts';
import { chain, type Rules } from '../../rules/rule.ts';

export const languageRules: Rules = {
  Query: { screenTexts: anyone, applicationTexts: serverAdmin },
  Mutation: { setApplicationTexts: chain(serverAdmin, steppedUp) },
};
