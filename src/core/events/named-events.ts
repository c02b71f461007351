import { isDeepStrictEqual } from 'node:util';
import { EventSubject, type FieldChange } from '../../db/entities/event-subject.ts';
import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import type { Call } from '../call/call.ts';
import { type EventSource, type NewEvent, recordEvents } from './record-event.ts';

type Scope = EventSource & Pick<Call, 'db'>;
type Value = string | number | boolean | string[] | null | undefined;

export type Subject = Pick<EventSubject, 'subject'> &
  Partial<Pick<EventSubject, 'name' | 'email' | 'userId' | 'changes'>>;

/** An event with what it is about, as that was called before the event. */
export interface NamedEvent extends NewEvent {
  subjects: Subject[];
}

export const roleSubject = (slug: string) => `role:${slug}`;

function listOf(value: Value): string[] {
  if (value == null) return [];
  return Array.isArray(value) ? value : [String(value)];
}

/** Lists those of `fields` that differ. */
export function changesBetween<Field extends string>(
  before: Partial<Record<NoInfer<Field>, Value>>,
  after: Partial<Record<NoInfer<Field>, Value>>,
  fields: Field[],
): FieldChange[] {
  return fields
    .map((field) => ({ field, before: listOf(before[field]), after: listOf(after[field]) }))
    .filter((change) => !isDeepStrictEqual(change.before, change.after));
}

/** Like `recordEvents`, and keeps the names that an organization's log will need for them. */
export async function recordNamedEvents(tx: Scope, events: NamedEvent[]): Promise<void> {
  const createdAt = tx.clock.now();
  const identified = events.map((event) => ({ ...event, id: newId() }));
  const rows = identified.flatMap(({ id: eventId, organizationId, subjects }) =>
    organizationId
      ? subjects.map(({ subject, name = null, email = null, userId = null, changes = [] }) => ({
          organizationId,
          subject,
          eventId,
          name,
          email,
          userId,
          changes,
          createdAt,
        }))
      : [],
  );

  await recordEvents(tx, identified);
  if (rows.length > 0) await tx.db.em.insertMany(EventSubject, rows);
}

export function recordNamedEvent(tx: Scope, event: NamedEvent): Promise<void> {
  return recordNamedEvents(tx, [event]);
}

/** Takes a deleted account's names and addresses out of every organization's log. */
export async function forgetInEvents({ db }: Scope, user: User): Promise<void> {
  await db.em.nativeDelete(EventSubject, { userId: user.id });
  await db.kysely
    .deleteFrom('event_subjects')
    .using('organizations')
    .whereRef('organizations.id', '=', 'event_subjects.organizationId')
    .where('organizations.directoryId', '=', user.directoryId)
    .where('event_subjects.email', '=', user.email)
    .where('event_subjects.userId', 'is', null)
    .execute();
}
