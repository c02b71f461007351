import { ofParent } from '../../../rules/locate.ts';
import { permitted, permittedIn } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const memberRules: Rules = {
  Mutation: {
    setMemberRoles: permitted('members.update'),
    suspendMember: permitted('members.update'),
    reactivateMember: permitted('members.update'),
    removeMember: permitted('members.remove'),
  },
  Organization: {
    members: permittedIn(ofParent, 'members.read'),
    member: permittedIn(ofParent, 'members.read'),
  },
};
