import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';

/** A backend's credential for one directory. No user is behind it. */
export const AdminKey = defineEntity({
  name: 'AdminKey',
  tableName: 'admin_keys',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    name: p.text(),
    /** The start of the secret, by which an operator can tell which key a backend has. */
    prefix: p.text(),
    secretHash: p.text().unique(),
    scopes: p.array(),
    createdAt: time,
    expiresAt: () => time().nullable(),
    lastUsedAt: () => time().nullable(),
    revokedAt: () => time().nullable(),
  },
  indexes: [
    { properties: ['directoryId', 'id'] },
    {
      name: 'admin_keys_ended',
      expression: 'create index admin_keys_ended on admin_keys (coalesce(revoked_at, expires_at))',
    },
  ],
});

export type AdminKey = InferEntity<typeof AdminKey>;
