import { anyone, anyoneOrSignedIn } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';

export const federationRules: Rules = {
  Query: {
    _service: anyone,
    _entities: { ...anyoneOrSignedIn, who: "Anyone; each entity's own rule then decides" },
  },
};
