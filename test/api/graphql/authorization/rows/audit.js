import { adminKeys, admins, keys, superadmins, users } from '../callers.js';

export default {
  auditEvents: {
    allow: [...admins, ...keys, ...adminKeys],
    args: ({ organizationId }) => ({ organizationId }),
  },
  directoryAuditEvents: {
    allow: [...superadmins, ...adminKeys],
    args: (w) => ({ filter: { actorId: w.owner.id } }),
  },
  securityHistory: { allow: users },
};
