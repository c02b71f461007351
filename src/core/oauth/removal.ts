import { z } from 'zod';
import type { BulkKind } from '../bulk/bulk-kind.ts';

/**
 * Deletes the grants and consents of a client or a resource, and then its own row. Its grants must
 * have been ended first. The foreign keys would do the same in one statement of any size.
 */
function removalOf(
  name: string,
  table: 'oauth_clients' | 'oauth_resources',
  column: 'clientId' | 'resourceId',
): BulkKind<object> {
  return {
    name,
    details: z.object({}),

    async runBatch({ db: { kysely } }, { subjectId, after, limit }) {
      let rows = 0;

      for (const dependent of ['oauth_consents', 'sessions'] as const) {
        const batch = kysely
          .selectFrom(dependent)
          .select('id')
          .where(column, '=', subjectId)
          .limit(limit - rows);
        const deleted = await kysely.deleteFrom(dependent).where('id', 'in', batch).execute();

        rows += Number(deleted[0]?.numDeletedRows);
        if (rows === limit) return { rows, next: after };
      }

      await kysely.deleteFrom(table).where('id', '=', subjectId).execute();
      return { rows, next: null };
    },
  };
}

export const clientRemoval = removalOf('remove_oauth_client', 'oauth_clients', 'clientId');
export const resourceRemoval = removalOf('remove_oauth_resource', 'oauth_resources', 'resourceId');
