import { steppedUp } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const transferRules: Rules = {
  Mutation: { exportMyData: steppedUp },
};
