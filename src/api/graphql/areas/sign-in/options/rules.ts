import { anyone } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const signInOptionsRules: Rules = { Query: { signInOptions: anyone, botChallenge: anyone } };
