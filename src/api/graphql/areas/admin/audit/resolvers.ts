import { describeEvents } from '../../../../../features/admin/audit/describe-events.ts';
import {
  readEvents,
  readSecurityHistory,
} from '../../../../../features/admin/audit/read-events.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { loadAuthority } from '../../../rules/load-authority.ts';
import { batched, loadAdminKeyName } from '../../loaders.ts';

export const auditResolvers: Resolvers = {
  Query: {
    async auditEvents(_, { organizationId, ...request }, context) {
      const page = await readEvents(context, { organizationId }, request);
      const load = batched(async () =>
        describeEvents(context, await loadAuthority(context, organizationId), page.nodes),
      );

      for (const event of page.nodes) {
        Object.assign(event, { loadDetails: () => load(context, event.id) });
      }
      return page;
    },
    directoryAuditEvents: (_, request, context) => readEvents(context, {}, request),
    securityHistory: (_, request, context) => readSecurityHistory(context, request),
  },

  AuditEvent: {
    adminKeyName: ({ actorType, actorId }, _, context) =>
      loadAdminKeyName(context, actorType, actorId),
    details: ({ loadDetails }) => loadDetails?.().then((found) => found ?? null) ?? null,
  },
};
