import { sql } from 'kysely';
import type { Event } from '../../db/entities/event.ts';
import { addSeconds, DAY } from '../../platform/clock.ts';
import { PosternError } from '../../platform/errors/errors.ts';
import { traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import type { EventType } from './event-types.ts';

/** As long as an Idempotency-Key lasts. It also bounds the number of events that are read. */
const REPEAT_SECONDS = DAY;

/** The event that a removal leaves. Its columns must narrow it to what the caller may know of. */
export interface Removal
  extends Partial<Pick<Event, 'directoryId' | 'applicationId' | 'organizationId' | 'userId'>> {
  type: EventType;
  /** Counts only what the caller did. */
  byCaller?: boolean;
  data?: Record<string, string>;
}

export async function wasDoneBefore(call: Call, removal: Removal): Promise<boolean> {
  const { byCaller, data = {}, ...columns } = removal;
  const actorId = byCaller ? traitsOf(call.actor).audit.id : undefined;
  if (actorId === null) return false;

  let query = call.db.kysely
    .selectFrom('events')
    .select('id')
    .where((eb) => eb.and({ ...columns, actorId }))
    .where('createdAt', '>', addSeconds(call.clock.now(), -REPEAT_SECONDS));
  // An id may be given in either case.
  for (const [key, value] of Object.entries(data)) {
    query = query.where(sql`lower(data ->> ${key})`, '=', value.toLowerCase());
  }
  return (await query.limit(1).executeTakeFirst()) !== undefined;
}

/**
 * Returns a `catch` handler that makes a removal safe to repeat. The row is gone by then, so only
 * its event tells a repeat from a mistyped id or another tenant's, which both stay NOT_FOUND.
 */
export function unlessDoneBefore(call: Call, removal: Removal): (error: unknown) => Promise<void> {
  return async (error) => {
    const isMissing = error instanceof PosternError && error.code === 'NOT_FOUND';
    if (!isMissing || !(await wasDoneBefore(call, removal))) throw error;
  };
}
