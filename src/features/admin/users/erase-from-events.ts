import { Event } from '../../../db/entities/event.ts';
import { ApiKey } from '../../../db/entities/organization.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { addSeconds, HOUR } from '../../../platform/clock.ts';
import { HAS_REMOTE, NO_REMOTE } from './erase-remotes.ts';

// Raw SQL, because the builder has no `any(array(...))`. Listing every directory that way lets
// PostgreSQL use the index on directory, type and time.
const LATELY_DELETED = `
  select user_id as id from events
  where directory_id = any(array(select id from directories))
    and type = 'user.deleted' and created_at >= $1`;

/** Erases the IP address and browser from the events that these users or their API keys caused. */
async function eraseFromEvents({ db }: Runtime, userIds: string[], since: Date): Promise<void> {
  const keys = await db.em.find(ApiKey, { userId: userIds }, { fields: ['id'] });
  const byThem = { actorId: [...userIds, ...keys.map(({ id }) => id)] };
  // When an event about a user has an anonymous caller, that is usually the user signing in.
  const aboutThem = { userId: userIds, actorId: null };

  await db.em.nativeUpdate(
    Event,
    { $and: [{ $or: [byThem, aboutThem] }, HAS_REMOTE], createdAt: { $gte: since } },
    NO_REMOTE,
  );
}

/**
 * Repeats the erasure for users deleted in the last hour, since a request that was in flight during
 * a deletion may have recorded its event afterwards.
 */
export async function eraseFromLateEvents(runtime: Runtime): Promise<void> {
  const since = addSeconds(runtime.clock.now(), -HOUR);
  const deleted = await runtime.db.query<{ id: string }>(LATELY_DELETED, [since]);

  const ids = deleted.map(({ id }) => id);
  if (ids.length > 0) await eraseFromEvents(runtime, ids, since);
}
