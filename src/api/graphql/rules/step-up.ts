import { requireStepUp } from '../../../features/mfa/require-step-up.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Rule } from './rule.ts';

export const steppedUp: Rule = {
  who: 'A signed-in user who authenticated a moment ago (step-up)',
  check(context) {
    requireUser(context);
    return requireStepUp(context);
  },
};
