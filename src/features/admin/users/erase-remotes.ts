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

const NO_REMOTE = { ip: null, userAgent: null };
const HAS_REMOTE = { $or: [{ ip: { $ne: null } }, { userAgent: { $ne: null } }] };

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

export const keyErasure: BulkKind<object> = {
  name: 'erase_from_api_keys',
  details: z.object({}),

  async runBatch({ db: { em } }, { subjectId: userId, after, limit }) {
    const keys = await em.find(
      ApiKey,
      { userId, id: { $gt: after } },
      { fields: ['id'], orderBy: { id: 'asc' }, limit },
    );
    const erased = { name: 'Key of a deleted user', allowedIps: [], allowedReferrers: [] };

    await em.nativeUpdate(ApiKey, { id: keys.map(({ id }) => id) }, erased);
    return progressThrough(keys, limit);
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
  if (events.length === 0) return [];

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
    // Each key counts as a row at least, so the batch ends at the last of these or before.
    const keys = await tx.db.em.find(
      ApiKey,
      { userId, id: { $gte: from } },
      { fields: ['id'], orderBy: { id: 'asc' }, limit: limit + 1 },
    );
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

/** Erases what tells of a user from their sessions and API keys, and from the events they caused. */
export async function eraseRemotes(tx: Call, userId: string): Promise<void> {
  await startBulkChange(tx, sessionErasure, userId, {});
  await startBulkChange(tx, keyErasure, userId, {});
  await startBulkChange(tx, eventErasure, userId, {});

  // Otherwise the batches of any change that they asked for would write these into new events.
  await tx.db.em.nativeUpdate(BulkChange, { actorId: userId }, NO_REMOTE);
}
