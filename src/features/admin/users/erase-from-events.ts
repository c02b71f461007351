import type { Runtime } from '../../../db/runtime.ts';
import { addSeconds, HOUR } from '../../../platform/clock.ts';

// Raw SQL, because the builder has no `any(array(...))`. Listing every directory that way lets
// PostgreSQL use the index on directory, type and time.
const LATELY_DELETED = `
  select user_id as id from events
  where directory_id = any(array(select id from directories))
    and type = 'user.deleted' and created_at >= $1`;

// The events that these users or their API keys caused. When an event about a user has an anonymous
// caller, that is usually the user signing in.
const ERASE_REMOTES = `
  update events set ip = null, user_agent = null
  where (actor_id = any($1::uuid[] || array(select id from api_keys where user_id = any($1)))
         or user_id = any($1) and actor_id is null)
    and created_at >= $2 and (ip is not null or user_agent is not null)`;

/**
 * Repeats the erasure for users deleted in the last hour, since a request that was in flight during
 * a deletion may have recorded its event afterwards.
 */
export async function eraseFromLateEvents(runtime: Runtime): Promise<void> {
  const since = addSeconds(runtime.clock.now(), -HOUR);
  const deleted = await runtime.db.query<{ id: string }>(LATELY_DELETED, [since]);

  const ids = deleted.map(({ id }) => id);
  if (ids.length > 0) await runtime.db.query(ERASE_REMOTES, [ids, since]);
}
