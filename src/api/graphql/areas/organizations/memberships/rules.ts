import { signedIn } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const membershipRules: Rules = {
  Query: { myMemberships: signedIn, suggestedOrganizationId: signedIn },
};
