import { withBotCheck } from '../../rules/bot-check.ts';
import { anyone } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';

export const signInRules: Rules = {
  Mutation: { signUp: withBotCheck(anyone), signInWithPassword: anyone },
};
