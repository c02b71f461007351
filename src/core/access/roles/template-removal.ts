import { z } from 'zod';
import { type BatchScope, type BulkKind, progressThrough } from '../../bulk/bulk-kind.ts';
import type { Call } from '../../call/call.ts';

/** Other changes to these organizations wait for the batch, so it takes few at a time. */
const ORGANIZATIONS_IN_BATCH = 100;

/** The lock waits for any change that read the template before it was deleted, and may assign it. */
function lockOrganizations({ db }: BatchScope, directoryId: string, after: string) {
  return db.kysely
    .selectFrom('organizations')
    .select('id')
    .where('directoryId', '=', directoryId)
    .where('deletedAt', 'is', null)
    .where('id', '>', after)
    .orderBy('id')
    .limit(ORGANIZATIONS_IN_BATCH)
    .forNoKeyUpdate()
    .execute();
}

/** Leaves out the organizations in which the slug means a role of their own. */
const FOLLOWERS = `array(
  select given.id from unnest($1::uuid[]) as given (id)
  where not exists (select from roles where organization_id = given.id and slug = $2))`;

const takeFrom = (table: string, alsoSet = '') => `
  update ${table} set role_slugs = array_remove(role_slugs, $2) ${alsoSet}
  where id = any(array(
    select id from ${table}
    where organization_id = any(${FOLLOWERS}) and $2 = any(role_slugs) limit $3))
  returning id`;

const FROM_MEMBERS = takeFrom('memberships', ', version = version + 1');
const FROM_INVITATIONS = takeFrom('invitations');

// A deletion is refused while a connection names the template, so this finds only one that raced it.
const FROM_CONNECTIONS = `
  update sso_connections set default_role_slug = 'member'
  where organization_id = any(${FOLLOWERS}) and default_role_slug = $2`;

/**
 * Takes a deleted role template's slug from its holders throughout a directory. Meanwhile the slug
 * names no role and gives no permission, and no new role or template may have it.
 */
export const templateRemoval: BulkKind<{ slug: string }> = {
  name: 'remove_role_template',
  details: z.object({ slug: z.string() }),

  async runBatch(tx, { subjectId, details: { slug }, after, limit }) {
    const organizations = await lockOrganizations(tx, subjectId, after);
    const ids = organizations.map(({ id }) => id);

    let rows = (await tx.db.query(FROM_MEMBERS, [ids, slug, limit])).length;
    rows += (await tx.db.query(FROM_INVITATIONS, [ids, slug, limit - rows])).length;
    if (rows === limit) return { rows, next: after };

    await tx.db.query(FROM_CONNECTIONS, [ids, slug]);
    return { ...progressThrough(organizations, ORGANIZATIONS_IN_BATCH), rows };
  },
};

/** The slugs of the directory's deleted templates that members may still carry. */
export async function templatesBeingRemoved({ db, application }: Call): Promise<string[]> {
  const removals = await db.kysely
    .selectFrom('bulk_changes')
    .select('details')
    .where('subjectId', '=', application.directoryId)
    .where('kind', '=', templateRemoval.name)
    .execute();
  return removals.map(({ details }) => templateRemoval.details.parse(details).slug);
}
