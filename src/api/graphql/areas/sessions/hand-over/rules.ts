import { signedIn } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const handOverRules: Rules = { Mutation: { handOverSession: signedIn } };
