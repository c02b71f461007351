import type { Api } from '../data/cache.ts';
import { useOrganizationList } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';

export type AuditEvent = Awaited<ReturnType<Api['auditEvents']>>['nodes'][number];
export type AuditFilter = NonNullable<Parameters<Api['auditEvents']>[0]['filter']>;

export const MAX_EXPORTED = 10_000;
const LARGEST_PAGE = 200;

/** The active organization's audit log, newest first. It needs `audit.read`. */
export function useAuditLog(filter: AuditFilter = {}) {
  const { api } = usePostern();
  const { organization, can } = useOrganization();
  const organizationId = organization?.id ?? '';

  const log = useOrganizationList<AuditEvent>(
    ['auditEvents', filter],
    can('audit.read') &&
      ((api, id, after) => api.auditEvents({ organizationId: id, filter, after })),
  );

  /** Reads the events that match, up to 10,000. `isCut` says that there are more. */
  async function readAll(): Promise<{ events: AuditEvent[]; isCut: boolean }> {
    const events: AuditEvent[] = [];
    let after: string | null = null;

    do {
      const page: Awaited<ReturnType<Api['auditEvents']>> = await api.auditEvents({
        organizationId,
        filter,
        first: LARGEST_PAGE,
        after,
      });
      events.push(...page.nodes);
      after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
    } while (after && events.length < MAX_EXPORTED);

    return { events, isCut: after !== null };
  }

  return { ...log, readAll };
}
