import { builtInRoles } from '../../../core/access/permissions.ts';
import { templateRemoval } from '../../../core/access/roles/template-removal.ts';
import { continueBulkChanges } from '../../../core/bulk/continue-bulk-change.ts';
import { queueBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { RoleTemplate } from '../../../db/entities/role-template.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { changeTemplates } from './change-templates.ts';
import { findRoleTemplate } from './read-role-templates.ts';

/** Any other default role might allow more, so that choice is not made for the organization. */
async function checkNoSsoDefault(tx: Call, slug: string): Promise<void> {
  const user = await tx.db.kysely
    .selectFrom('sso_connections as c')
    .innerJoin('organizations as o', 'o.id', 'c.organizationId')
    .leftJoin('roles as own', (join) =>
      join.onRef('own.organizationId', '=', 'o.id').on('own.slug', '=', slug),
    )
    .select(['o.id', 'o.slug'])
    .where('o.directoryId', '=', tx.application.directoryId)
    .where('c.defaultRoleSlug', '=', slug)
    .where('own.id', 'is', null)
    .limit(1)
    .executeTakeFirst();
  if (!user) return;

  throw conflict(
    'ROLE_IN_USE',
    `An SSO connection of the organization ${user.slug} (${user.id}) has "${slug}" as its default role. Change that first.`,
  );
}

/** In a small directory this frees the slug before the answer. The deletion stands if it fails. */
async function tryFirstBatch(call: Call): Promise<void> {
  try {
    await continueBulkChanges(call, templateRemoval, call.application.directoryId, 1);
  } catch (err) {
    call.log.warn({ err }, 'A batch failed, and will be tried again');
  }
}

/**
 * Its holders lose it at once, and its slug is then taken from them in batches. A built-in role
 * goes back to its default permissions instead, and keeps its holders.
 */
export async function deleteRoleTemplate(call: Call, { slug }: { slug: string }): Promise<void> {
  const { directoryId } = call.application;
  const event = { type: 'role_template.deleted', data: { slug } } as const;

  await changeTemplates(call, async (tx) => {
    const { id } = await findRoleTemplate(tx, slug);
    await tx.db.em.nativeDelete(RoleTemplate, id);
    await recordEvent(tx, event);
    if (builtInRoles.has(slug)) return;

    // No batch runs before the commit, since the template can be assigned until then.
    await checkNoSsoDefault(tx, slug);
    await queueBulkChange(tx, templateRemoval, directoryId, { slug });
  }).catch(unlessDoneBefore(call, { ...event, directoryId }));

  if (!call.db.inTransaction) await tryFirstBatch(call);
}
