import { z } from 'zod';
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
import { defineKind } from '../kind.ts';
import { pick } from '../values.ts';

const settings = z.strictObject({
  name: newRole.shape.name.describe('The name that people see.'),
  description: z.string().optional().describe('What it is for.'),
  permissions: newRole.shape.permissions.describe(
    "Postern's own, and those in POSTERN_PERMISSIONS.",
  ),
});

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

  notesOnRemoving: async () => [
    'Its holders lose it. A built-in role goes back to its own permissions instead.',
  ],

  finish: (call, { ownerId }) => continueBulkChanges(call, templateRemoval, ownerId),
});
