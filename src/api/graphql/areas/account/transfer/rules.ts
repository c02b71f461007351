import type { Rules } from '../../../rules/rule.ts';
import { steppedUp } from '../../../rules/step-up.ts';

export const transferRules: Rules = {
  Mutation: { exportMyData: steppedUp },
};
