import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';

/** A role that every organization of a directory has. See db/queries/roles-of.ts. */
export const RoleTemplate = defineEntity({
  name: 'RoleTemplate',
  tableName: 'role_templates',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    slug: p.text(),
    name: p.text(),
    description: p.text().nullable(),
    permissions: p.array(),
    version: p.integer().default(1),
    createdAt: time,
  },
  uniques: [{ properties: ['directoryId', 'slug'] }],
});

export type RoleTemplate = InferEntity<typeof RoleTemplate>;
