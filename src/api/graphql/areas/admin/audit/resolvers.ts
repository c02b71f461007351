import {
  readEvents,
  readSecurityHistory,
} from '../../../../../features/admin/audit/read-events.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const auditResolvers: Resolvers = {
  Query: {
    auditEvents: (_, { organizationId, ...request }, context) =>
      readEvents(context, { organizationId }, request),
    directoryAuditEvents: (_, request, context) => readEvents(context, {}, request),
    securityHistory: (_, request, context) => readSecurityHistory(context, request),
  },
};
