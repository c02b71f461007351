import { adminKeys, backend, keys, members } from '../callers.js';

export default {
  setOrganizationPlan: {
    allow: backend,
    input: ({ organizationId }) => ({ organizationId, features: ['reports'] }),
  },
  'Organization.seatsUsed': {
    allow: [...members, ...keys, ...adminKeys],
    parent: (w) => `organization(id: "${w.organizationId}")`,
  },
};
