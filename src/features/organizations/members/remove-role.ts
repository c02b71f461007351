import { z } from 'zod';
import { type BulkKind, progressThrough } from '../../../core/bulk/bulk-kind.ts';
import type { Call } from '../../../core/call/call.ts';

/**
 * Takes a deleted role's slug from its holders. A slug that names no role gives no permission, and
 * the trigger in db/triggers/guard-role-slugs.ts lets no new role have it until this is finished.
 */
export const roleRemoval: BulkKind<{ slug: string }> = {
  name: 'remove_role',
  details: z.object({ slug: z.string() }),

  async runBatch({ db }, { subjectId, details: { slug }, after, limit }) {
    const holders = await db.kysely
      .selectFrom('memberships')
      .select('id')
      .where('organizationId', '=', subjectId)
      .where('id', '>', after)
      .where((eb) => eb('roleSlugs', '@>', eb.val([slug])))
      .orderBy('id')
      .limit(limit)
      .execute();

    await db.kysely
      .updateTable('memberships')
      .set((eb) => ({
        roleSlugs: eb.fn('array_remove', ['roleSlugs', eb.val(slug)]),
        version: eb('version', '+', 1),
      }))
      .where((eb) => eb('id', '=', eb.fn.any(eb.val(holders.map(({ id }) => id)))))
      .execute();
    return progressThrough(holders, limit);
  },
};

/** Whether members may still carry this slug from a role that has been deleted. */
export async function isBeingRemoved(
  call: Call,
  organizationId: string,
  slug: string,
): Promise<boolean> {
  const removal = await call.db.kysely
    .selectFrom('bulk_changes')
    .select('id')
    .where('subjectId', '=', organizationId)
    .where('kind', '=', roleRemoval.name)
    .where('details', '@>', { slug })
    .executeTakeFirst();
  return removal !== undefined;
}
