import { ofParent, permitted } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';
import { userOrKey } from '../../../rules/user-or-key.ts';

export const roleRules: Rules = {
  Query: { permissions: userOrKey },
  Mutation: {
    createRole: permitted('roles.manage'),
    updateRole: permitted('roles.manage'),
    deleteRole: permitted('roles.manage'),
  },
  Organization: { roles: permitted('roles.read', ofParent) },
};
