import type { ActorType } from '../../db/entities/event.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Sql } from '../../platform/postgres/sql.ts';
import type { Actor } from '../call/actor.ts';
import { type ActorTraits, traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import type { EventType } from './event-types.ts';

export interface NewEvent {
  /** By default a new one. */
  id?: string;
  type: EventType;
  /** The user whom the event is about. */
  userId?: string | null;
  organizationId?: string | null;
  /** The user who acted, if they have authenticated but the call has no session yet. */
  actorUserId?: string | null;
  /**
   * Ids and settings only. Never include a secret, an email address or a name, because this data is
   * kept when a user is deleted.
   */
  data?: Record<string, unknown>;
}

export interface EventSource extends Pick<Call, 'actor' | 'clock'> {
  application: Pick<Call['application'], 'id' | 'directoryId'>;
  remote: Pick<Call['remote'], 'ip' | 'userAgent'>;
  /** Who is recorded instead of `actor`, when background work finishes what they asked for. */
  onBehalfOf?: ActorTraits['audit'];
}

export function describeActor(actor: Actor): { actor_type: ActorType; actor_id: string | null } {
  const { type, id } = traitsOf(actor).audit;
  return { actor_type: type, actor_id: id };
}

/** Serializes events as JSON rows of the `events` table, for `json_populate_recordset`. */
export function eventRows(source: EventSource, events: NewEvent[]): string {
  const now = source.clock.now().toISOString();
  const { type, id } = source.onBehalfOf ?? traitsOf(source.actor).audit;
  const actor = { actor_type: type, actor_id: id };
  const rows = events.map((event) => ({
    id: event.id ?? newId(),
    type: event.type,
    directory_id: source.application.directoryId,
    application_id: source.application.id,
    organization_id: event.organizationId,
    user_id: event.userId,
    ...(event.actorUserId && !['OPERATOR', 'ADMIN_KEY'].includes(type)
      ? { actor_type: 'USER', actor_id: event.actorUserId }
      : actor),
    ip: source.remote.ip,
    user_agent: source.remote.userAgent,
    data: event.data ?? {},
    created_at: now,
  }));
  return JSON.stringify(rows);
}

const INSERT = prepared(
  'insert into events select * from json_populate_recordset(null::events, $1)',
);

/** Records events in the transaction of the change that they describe. */
export async function recordEvents(
  tx: EventSource & { db: Sql },
  events: NewEvent[],
): Promise<void> {
  await tx.db.query(INSERT, [eventRows(tx, events)]);
}

export function recordEvent(tx: EventSource & { db: Sql }, event: NewEvent): Promise<void> {
  return recordEvents(tx, [event]);
}
