import { admins, keys, superadmins, users } from '../callers.js';

export default {
  auditEvents: { allow: [...admins, ...keys], args: ({ organizationId }) => ({ organizationId }) },
  directoryAuditEvents: { allow: superadmins, args: (w) => ({ filter: { actorId: w.owner.id } }) },
  securityHistory: { allow: users },
};
