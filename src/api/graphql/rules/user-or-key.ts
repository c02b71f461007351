import { requireUser } from '../../http/http-call.ts';
import type { Rule } from './rule.ts';

export const userOrKey: Rule = {
  who: 'A signed-in user or an API key',
  check(context) {
    if (context.actor.kind !== 'apiKey') requireUser(context);
  },
};
