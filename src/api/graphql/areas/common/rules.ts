import { anyone, anyoneOrSignedIn } from '../../rules/callers.ts';
import type { Rule } from '../../rules/rule.ts';

/** The subgraph library adds these two fields, so the generated types do not have them. */
export const federationRules: { Query: Record<'_service' | '_entities', Rule> } = {
  Query: {
    _service: anyone,
    _entities: { ...anyoneOrSignedIn, who: "Anyone; each entity's own rule then decides" },
  },
};
