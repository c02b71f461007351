import { builtInRoles, permissionsOf } from '../../../../../core/access/permissions.ts';
import { listAssignableRoles } from '../../../../../core/access/roles/assign-roles.ts';
import { listPermissions } from '../../../../../core/access/roles/describe-permissions.ts';
import { createRole, deleteRole, updateRole } from '../../../../../features/organizations/roles.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { loadAuthority } from '../../../rules/load-authority.ts';
import { done } from '../../done.ts';

export const roleResolvers: Resolvers = {
  Query: { permissions: (_, __, { config }) => listPermissions(config) },

  Mutation: {
    createRole: async (_, { input }, context) => ({ role: await createRole(context, input) }),
    updateRole: async (_, { input }, context) => ({ role: await updateRole(context, input) }),
    deleteRole: (_, { input }, context) => done(deleteRole(context, input)),
  },

  Organization: {
    roles: async ({ id }, _, context) => (await loadAuthority(context, id)).roles,
    assignableRoles: async ({ id }, _, context) =>
      listAssignableRoles(context.config, await loadAuthority(context, id)),
  },

  Role: {
    builtIn: ({ slug }) => builtInRoles.has(slug),
    permissions: (role, _, { config }) => permissionsOf(config, [role]),
  },
};
