import { userOrKey } from '../../../rules/callers.ts';
import { ofParent } from '../../../rules/locate.ts';
import { permitted, permittedIn, shownIn } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const roleRules: Rules = {
  Query: { permissions: userOrKey },
  Mutation: {
    createRole: permitted('roles.manage'),
    updateRole: permitted('roles.manage'),
    deleteRole: permitted('roles.manage'),
  },
  Organization: {
    roles: permittedIn(ofParent, 'roles.read'),
    assignableRoles: shownIn(ofParent, 'members.invite', 'members.update', 'sso.manage'),
  },
};
