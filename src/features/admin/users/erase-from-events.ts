import type { Runtime } from '../../../db/runtime.ts';
import { addSeconds, HOUR } from '../../../platform/clock.ts';

/** Before they have signed in, the anonymous caller of an event about a user is usually them. */
const ERASE = `
  update events set ip = null, user_agent = null
  where (actor_id = any($1::uuid[] || array(select id from api_keys where user_id = any($1::uuid[])))
         or (user_id = any($1::uuid[]) and actor_id is null))
    and created_at >= $2 and (ip is not null or user_agent is not null)`;

const LATELY_DELETED = `
  select user_id as id from events
  where directory_id = any(array(select id from directories))
    and type = 'user.deleted' and created_at >= $1`;

/** Takes out of the events where these users, and the API keys that they made, called from. */
export async function eraseFromEvents(
  { db }: Runtime,
  userIds: string[],
  since = new Date(0),
): Promise<void> {
  await db.query(ERASE, [userIds, since]);
}

/** A request that was under way at a deletion may record its event just after it. */
export async function eraseFromLateEvents(runtime: Runtime): Promise<void> {
  const since = addSeconds(runtime.clock.now(), -HOUR);
  const deleted = await runtime.db.query<{ id: string }>(LATELY_DELETED, [since]);

  const ids = deleted.map(({ id }) => id);
  if (ids.length > 0) await eraseFromEvents(runtime, ids, since);
}
