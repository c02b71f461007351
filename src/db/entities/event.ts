import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, time } from '../columns.ts';

export const actorTypes = ['ANONYMOUS', 'USER', 'API_KEY', 'ADMIN_KEY', 'OPERATOR'] as const;
export type ActorType = (typeof actorTypes)[number];

/** A record of one change. It has no foreign keys, since it outlives what it names. */
export const Event = defineEntity({
  name: 'Event',
  tableName: 'events',
  properties: {
    id,
    type: p.text(),
    directoryId: p.uuid(),
    applicationId: p.uuid(),
    organizationId: p.uuid().nullable(),
    /** The user whom the event is about. */
    userId: p.uuid().nullable(),
    actorType: p.text().$type<ActorType>(),
    actorId: p.uuid().nullable(),
    ip: p.text().nullable(),
    userAgent: p.text().nullable(),
    data: p.json<Record<string, unknown>>(),
    createdAt: time,
  },
  indexes: [
    { properties: ['createdAt'] },
    { properties: ['userId', 'createdAt'] },
    { properties: ['actorId', 'createdAt'] },
    { properties: ['directoryId', 'type', 'createdAt'] },
    {
      name: 'events_of_organization',
      expression:
        'create index events_of_organization on events (organization_id, created_at) where organization_id is not null',
    },
    {
      name: 'events_of_organization_by_type',
      expression:
        'create index events_of_organization_by_type on events (organization_id, type, created_at) where organization_id is not null',
    },
  ],
});

export type Event = InferEntity<typeof Event>;
