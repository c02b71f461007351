import { anyone } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';

export const signInRules: Rules = {
  Mutation: { signUp: anyone, signInWithPassword: anyone },
};
