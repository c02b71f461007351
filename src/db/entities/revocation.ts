import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, time } from '../columns.ts';

/**
 * An entry in the feed of outdated tokens (see docs/subgraphs.md). Only triggers write this table,
 * so application code cannot forget to record a change.
 */
export const Revocation = defineEntity({
  name: 'Revocation',
  tableName: 'revocations',
  properties: {
    /** Microseconds since 1970, adjusted upward so that a later commit has a higher number. */
    revision: p.bigint().primary().autoincrement(false),
    /** The id of a session, an API key, a user, an organization, an application or a client. */
    subject: p.uuid(),
    ended: p.boolean(),
  },
});

export const ServiceKey = defineEntity({
  name: 'ServiceKey',
  tableName: 'service_keys',
  properties: {
    id,
    name: p.text(),
    /** The start of the secret, by which an operator can tell which key a service has. */
    prefix: p.text(),
    secretHash: p.text().unique(),
    /** Whether it may call `renewAccess`, as a server that renders pages does. */
    renewsSessions: p.boolean().default(false),
    createdAt: time,
    lastUsedAt: () => time().nullable(),
    revokedAt: () => time().nullable(),
  },
  uniques: [
    {
      name: 'service_keys_live_name',
      expression:
        'create unique index service_keys_live_name on service_keys (name) where revoked_at is null',
    },
  ],
});

export type ServiceKey = InferEntity<typeof ServiceKey>;
