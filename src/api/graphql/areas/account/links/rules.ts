import { anyone } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const linkRules: Rules = {
  Query: { linkPreview: anyone },
  Mutation: { completeEmailVerification: anyone },
};
