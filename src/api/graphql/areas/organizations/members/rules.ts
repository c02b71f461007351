import { ofParent, permitted } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const memberRules: Rules = {
  Mutation: {
    setMemberRoles: permitted('members.update'),
    suspendMember: permitted('members.update'),
    reactivateMember: permitted('members.update'),
    removeMember: permitted('members.remove'),
  },
  Organization: {
    members: permitted('members.read', ofParent),
    member: permitted('members.read', ofParent),
  },
};
