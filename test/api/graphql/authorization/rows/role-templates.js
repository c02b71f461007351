import { CREATE_TEMPLATE } from '../../../../kit/areas/role-templates.js';
import { backend, backendReaders } from '../callers.js';

const template = { slug: 'billing', name: 'Billing', permissions: ['org.read'] };

const existing = (more) => async (w) => {
  await w.adminKey.get(CREATE_TEMPLATE, { input: template });
  return { slug: template.slug, ...more };
};

export default {
  roleTemplates: { allow: [...backendReaders, 'otherDirectory'] },
  createRoleTemplate: { allow: [...backend, 'otherDirectory'], stepUp: true, input: template },
  updateRoleTemplate: { allow: backend, stepUp: true, input: existing({ name: 'Accounts' }) },
  deleteRoleTemplate: { allow: backend, stepUp: true, input: existing() },
};
