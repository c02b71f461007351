import { backend, userSteppedUp } from '../../../rules/backend.ts';
import { chain, type Rules } from '../../../rules/rule.ts';

const changesEveryOrganization = chain(backend('organizations.write'), userSteppedUp);

export const roleTemplateRules: Rules = {
  Query: { roleTemplates: backend('organizations.read') },
  Mutation: {
    createRoleTemplate: changesEveryOrganization,
    updateRoleTemplate: changesEveryOrganization,
    deleteRoleTemplate: changesEveryOrganization,
  },
};
