import { z } from 'zod';
import { builtInRoles } from '../../../core/access/permissions.ts';
import { newRole } from '../../../core/access/roles/role-input.ts';
import { templateRemoval } from '../../../core/access/roles/template-removal.ts';
import { continueBulkChanges } from '../../../core/bulk/continue-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { RoleTemplate } from '../../../db/entities/role-template.ts';
import { deleteRoleTemplate } from '../../admin/role-templates/delete-role-template.ts';
import {
  createRoleTemplate,
  updateRoleTemplate,
} from '../../admin/role-templates/save-role-template.ts';
import { countsOf } from '../consequences.ts';
import { defineKind } from '../kind.ts';
import { pick } from '../values.ts';

const settings = z.strictObject({
  name: newRole.shape.name.describe('The name that people see.'),
  description: z.string().optional().describe('What it is for.'),
  permissions: newRole.shape.permissions.describe(
    "Postern's own, and those in POSTERN_PERMISSIONS.",
  ),
});

/** Leaves out the organizations in which the slug means a role of their own. */
const COUNT_HOLDERS = `
  select count(*)::int from memberships m join organizations o on o.id = m.organization_id
  where o.directory_id = $1 and o.deleted_at is null and $2 = any(m.role_slugs)
    and not exists (select from roles where organization_id = o.id and slug = $2)`;

function inDirectory(call: Call, directoryId: string): Call {
  return { ...call, application: { ...call.application, directoryId } };
}

export const roleTemplates = defineKind({
  section: 'roleTemplates',
  noun: 'role template',
  description: 'Roles that every organization of the directory has, by slug.',
  owner: 'directories',
  key: newRole.shape.slug,
  settings,

  async list({ db }, only) {
    const rows = await db.em.find(RoleTemplate, only ? { directoryId: only.ownerId } : {});

    return rows.map((row) => ({
      id: row.slug,
      ownerId: row.directoryId,
      key: row.slug,
      values: pick(row, Object.keys(settings.shape)),
    }));
  },

  defaults: () => ({ description: null }),

  async save(tx, { ownerId, key: slug, stored, settings: given }) {
    const save = stored ? updateRoleTemplate : createRoleTemplate;
    return (await save(inDirectory(tx, ownerId), { description: null, ...given, slug })).slug;
  },

  remove: (tx, { ownerId, id: slug }) => deleteRoleTemplate(inDirectory(tx, ownerId), { slug }),

  async notesOnRemoving({ db }, { ownerId, id: slug }) {
    if (builtInRoles.has(slug)) return ['It goes back to its built-in permissions.'];

    const [holders] = await db.query<{ count: number }>(COUNT_HOLDERS, [ownerId, slug]);
    return countsOf({ 'Members who lose it': holders?.count ?? 0 });
  },

  finish: (call, { ownerId }) => continueBulkChanges(call, templateRemoval, ownerId),
});
