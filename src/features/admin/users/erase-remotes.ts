import { z } from 'zod';
import {
  type BatchScope,
  BEGINNING,
  type BulkKind,
  progressThrough,
} from '../../../core/bulk/bulk-kind.ts';
import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { BulkChange } from '../../../db/entities/bulk-change.ts';
import { Event } from '../../../db/entities/event.ts';
import { ApiKey } from '../../../db/entities/organization.ts';
import { Session } from '../../../db/entities/session.ts';

export const NO_REMOTE = { ip: null, userAgent: null };
export const HAS_REMOTE = { $or: [{ ip: { $ne: null } }, { userAgent: { $ne: null } }] };

export const sessionErasure: BulkKind<object> = {
  name: 'erase_from_sessions',
  details: z.object({}),

  async runBatch({ db: { em } }, { subjectId: userId, after, limit }) {
    const sessions = await em.find(
      Session,
      { userId, id: { $gt: after } },
      { fields: ['id'], orderBy: { id: 'asc' }, limit },
    );
    const id = sessions.map((session) => session.id);

    await em.nativeUpdate(Session, { id }, { ...NO_REMOTE, deviceId: null });
    return progressThrough(sessions, limit);
  },
};

/** Erases the oldest `limit` events since a time, and returns the time of each. */
async function eraseOldest(
  { db: { em } }: BatchScope,
  whose: { actorId: string } | { actorId: null; userId: string },
  since: Date,
  limit: number,
): Promise<Date[]> {
  const events = await em.find(
    Event,
    { ...whose, ...HAS_REMOTE, createdAt: { $gte: since } },
    { fields: ['id', 'createdAt'], orderBy: { createdAt: 'asc' }, limit },
  );

  await em.nativeUpdate(Event, { id: events.map(({ id }) => id) }, NO_REMOTE);
  return events.map(({ createdAt }) => createdAt);
}

/**
 * Goes through the events of a user and of each of their API keys in turn. Its position is the id
 * of one of those, and a time. `BEGINNING` stands for anonymous callers, since in an event about a
 * user that is usually the user signing in.
 */
export const eventErasure: BulkKind<object> = {
  name: 'erase_from_events',
  details: z.object({}),

  async runBatch(tx, { subjectId: userId, after, limit }) {
    const [from = BEGINNING, time = 0] = after.split(' ');
    const keys = await tx.db.em.find(ApiKey, { userId }, { fields: ['id'] });
    const actorIds = [BEGINNING, userId, ...keys.map(({ id }) => id)].filter((id) => id >= from);

    let rows = 0;
    for (const actorId of actorIds.sort()) {
      if (rows >= limit) return { rows, next: actorId };

      const whose = actorId === BEGINNING ? { actorId: null, userId } : { actorId };
      const since = new Date(actorId === from ? time : 0);
      const room = limit - rows;
      const times = await eraseOldest(tx, whose, since, room);

      const last = times[room - 1];
      if (last) return { rows: limit, next: `${actorId} ${last.toISOString()}` };
      rows += Math.max(times.length, 1);
    }
    return { rows, next: null };
  },
};

/** Erases the IP address and browser from a user's sessions, and from the events that they caused. */
export async function eraseRemotes(tx: Call, userId: string): Promise<void> {
  await startBulkChange(tx, sessionErasure, userId, {});
  await startBulkChange(tx, eventErasure, userId, {});

  // Otherwise the batches of any change that they asked for would write these into new events.
  await tx.db.em.nativeUpdate(BulkChange, { actorId: userId }, NO_REMOTE);
}
