import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { time } from '../columns.ts';

/** What one field was before an event, and after it. A single value is a list of one. */
export interface FieldChange {
  field: string;
  before: string[] | null;
  after: string[] | null;
}

/**
 * What something was called just before an event renamed or ended it, so that an organization's log
 * can still name it. It is kept apart from the event, because webhooks must not carry it and a
 * deleted account takes its rows along.
 */
export const EventSubject = defineEntity({
  name: 'EventSubject',
  tableName: 'event_subjects',
  properties: {
    organizationId: p.uuid().primary(),
    /** An id, or for a role `role:` and its slug. */
    subject: p.text().primary(),
    eventId: p.uuid().primary(),
    name: p.text().nullable(),
    /** The address of a former member, or the one that was invited. */
    email: p.text().nullable(),
    /** The account that the name and the address belong to. */
    userId: p.uuid().nullable(),
    changes: p.json<FieldChange[]>(),
    createdAt: time,
  },
  indexes: [
    { properties: ['createdAt'] },
    {
      name: 'event_subjects_by_user',
      expression:
        'create index event_subjects_by_user on event_subjects (user_id) where user_id is not null',
    },
    {
      name: 'event_subjects_by_email',
      expression:
        'create index event_subjects_by_email on event_subjects (email) where email is not null',
    },
  ],
});

export type EventSubject = InferEntity<typeof EventSubject>;
