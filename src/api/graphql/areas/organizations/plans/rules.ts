import { backend } from '../../../rules/backend.ts';
import { ofParent } from '../../../rules/locate.ts';
import { shownIn } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const planRules: Rules = {
  Mutation: { setOrganizationPlan: backend('organizations.write') },
  Organization: { seatsUsed: shownIn(ofParent, 'members.read', 'members.invite') },
};
