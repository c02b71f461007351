import { permissionsOf } from '../../../../../core/access/permissions.ts';
import { deleteRoleTemplate } from '../../../../../features/admin/role-templates/delete-role-template.ts';
import {
  countOverrides,
  listRoleTemplates,
} from '../../../../../features/admin/role-templates/read-role-templates.ts';
import {
  createRoleTemplate,
  updateRoleTemplate,
} from '../../../../../features/admin/role-templates/save-role-template.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched } from '../../loaders.ts';

const loadOverrides = batched(countOverrides);

export const roleTemplateResolvers: Resolvers = {
  Query: { roleTemplates: (_, __, context) => listRoleTemplates(context) },

  Mutation: {
    createRoleTemplate: async (_, { input }, context) => ({
      roleTemplate: await createRoleTemplate(context, input),
    }),
    updateRoleTemplate: async (_, { input }, context) => ({
      roleTemplate: await updateRoleTemplate(context, input),
    }),
    deleteRoleTemplate: (_, { input }, context) => done(deleteRoleTemplate(context, input)),
  },

  RoleTemplate: {
    permissions: (template, _, { config }) => permissionsOf(config, [template]),
    overrideCount: async ({ slug }, _, context) => (await loadOverrides(context, slug)) ?? 0,
  },
};
