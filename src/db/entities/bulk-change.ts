import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, time } from '../columns.ts';
import type { ActorType } from './event.ts';

/**
 * What is left to do of a change that touches too many rows for one transaction (see core/bulk/).
 * The last batch deletes the row. It has no foreign keys, since it may outlive what it names.
 */
export const BulkChange = defineEntity({
  name: 'BulkChange',
  tableName: 'bulk_changes',
  properties: {
    id,
    kind: p.text(),
    /** The organization, user or application. One subject's changes are finished in order. */
    subjectId: p.uuid(),
    details: p.json<unknown>(),
    /** Where the next batch begins. */
    resumeAfter: p.text(),
    /** By the database's clock, so that it can be compared with a session's `insertedAt`. */
    startedAt: () => time().defaultRaw('clock_timestamp()'),

    /** Who asked for the change, and from where. The events of every batch repeat this. */
    directoryId: p.uuid(),
    applicationId: p.uuid(),
    actorType: p.text().$type<ActorType>(),
    actorId: p.uuid().nullable(),
    ip: p.text().nullable(),
    userAgent: p.text().nullable(),
  },
  indexes: [
    { properties: ['subjectId', 'id'] },
    {
      name: 'bulk_changes_by_target',
      expression: `create index bulk_changes_by_target on bulk_changes (coalesce(details->>'domain', subject_id::text))`,
    },
  ],
});

export type BulkChange = InferEntity<typeof BulkChange>;
