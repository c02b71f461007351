import { z } from 'zod';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { Directory } from '../../../db/entities/directory.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { name } from '../../admin/applications/change-set-up.ts';
import {
  createDirectory,
  deleteDirectory,
  updateDirectory,
} from '../../admin/applications/directories.ts';
import { countsOf } from '../consequences.ts';
import { chosenKey, DEFAULT_KEY, defineKind, SERVER } from '../kind.ts';

export const directories = defineKind({
  section: 'directories',
  noun: 'directory',
  description: 'Pools of users and organizations. The one that Postern starts with is "default".',
  key: chosenKey,
  keying: { table: 'directories', namedBy: 'name', recognizedBy: 'name', isServerWide: true },
  settings: z.strictObject({ name: name.optional().describe('By default its key.') }),

  async list({ db, application }, only) {
    return (await db.em.find(Directory, only ? { id: only.id } : {})).map((row) => ({
      id: row.id,
      ownerId: SERVER,
      key: row.id === application.directoryId ? DEFAULT_KEY : (row.configKey ?? null),
      values: { name: row.name },
    }));
  },

  async save(tx, { key, stored, settings }) {
    const { name = key === DEFAULT_KEY ? 'Default' : key } = settings;
    const saving = stored
      ? updateDirectory(tx, { directoryId: stored.id, name })
      : createDirectory(tx, { name });
    return (await saving).id;
  },

  async makeWay(tx, { key, stored }) {
    return stored ? undefined : (await createDirectory(tx, { name: key })).id;
  },

  remove: (tx, { id }) => deleteDirectory(tx, id),

  async notesOnRemoving({ db }, { id: directoryId }) {
    return countsOf({
      'Organizations that go with it': await db.em.count(Organization, { directoryId }),
      'Admin keys that go with it': await db.em.count(AdminKey, { directoryId }),
    });
  },
});
