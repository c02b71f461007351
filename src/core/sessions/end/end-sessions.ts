import { z } from 'zod';
import { transaction } from '../../../db/database.ts';
import {
  type Batch,
  type BatchScope,
  type BulkKind,
  progressThrough,
} from '../../bulk/bulk-kind.ts';
import { startBulkChange } from '../../bulk/start-bulk-change.ts';
import type { Call } from '../../call/call.ts';
import {
  END_SESSIONS,
  matchesFilter,
  type SessionFilter,
  sessionFilter,
} from '../session-filter.ts';
import { canBeEndedSql } from './can-be-ended.ts';
import { closeBrowserSessionsOf, wholeAccountOf } from './close-browser-sessions.ts';
import { revokeSessions } from './revoke-sessions.ts';

const ending = sessionFilter.and(z.object({ reason: z.string() }));

type Ending = z.output<typeof ending>;

/** The next users or sessions to look at, and the column of `sessions` that refers to them. */
interface Stretch {
  column: 'user_id' | 'id';
  rows: { id: string }[];
}

// These statements are raw SQL, because they share their conditions with the reads of sessions.
const USERS_AT_DOMAIN = `
  select id from users where directory_id = $1 and split_part(email, '@', 2) = $2 and id > $3
  order by id limit $4`;

const sessionsBy = (column: string): string => `
  select id from sessions where ${column} = $1 and id > $2 order by id limit $3`;

const matchingIn = ({ column }: Stretch): string => `
  select s.id from sessions s, lateral (select * from users where id = s.user_id limit 1) u
  where s.${column} = any($1::uuid[]) and ${canBeEndedSql('s', '$2')}
    and ${matchesFilter('$3::jsonb', '$4::timestamptz')}
  limit $5`;

async function nextStretch({ db }: BatchScope, batch: Batch<Ending>): Promise<Stretch> {
  const { userId, organizationId, resourceId, clientId, directoryId, domain } = batch.details;
  const page = [batch.after, batch.limit];

  if (userId) return { column: 'user_id', rows: [{ id: userId }] };

  const owners = { organization_id: organizationId, resource_id: resourceId, client_id: clientId };
  const [column, id] = Object.entries(owners).find(([, value]) => value) ?? [];
  if (column) {
    const rows = await db.query<{ id: string }>(sessionsBy(column), [id, ...page]);
    return { column: 'id', rows };
  }
  const rows = await db.query<{ id: string }>(USERS_AT_DOMAIN, [directoryId, domain, ...page]);
  return { column: 'user_id', rows };
}

export const sessionEnding: BulkKind<Ending> = {
  name: END_SESSIONS,
  details: ending,

  async runBatch(tx, batch) {
    const { details, startedAt, after, limit } = batch;
    const stretch = await nextStretch(tx, batch);
    const found = await tx.db.query<{ id: string }>(matchingIn(stretch), [
      stretch.rows.map(({ id }) => id),
      tx.clock.now(),
      JSON.stringify(details),
      startedAt,
      limit + 1,
    ]);

    const ids = found.slice(0, limit).map(({ id }) => id);
    if (ids.length > 0) await revokeSessions(tx, { id: { $in: ids } }, details.reason);

    // These users have more sessions than fit in a batch, so the next one looks at them again.
    if (found.length > limit) return { rows: limit, next: after };
    if (details.userId) return { rows: ids.length, next: null };

    const { rows, next } = progressThrough(stretch.rows, limit);
    return { rows: Math.max(rows, ids.length), next };
  },
};

/**
 * Ends the sessions that match, at once, however many there are. If they do not fit in a batch, the
 * stored filter shuts the others out until background work has revoked their rows and recorded
 * their events. Meanwhile the feed outdates the tokens of `subjectId`, which is the organization
 * that a domain belongs to. `reason` is a fixed word in snake case. Returns the number of rows in the
 * first batch. A filter for a whole account closes its browser sessions too.
 */
export function endSessions(
  call: Call,
  filter: SessionFilter,
  reason: string,
  subjectId = filter.userId ?? filter.organizationId ?? filter.resourceId ?? filter.clientId,
): Promise<number> {
  if (!subjectId) throw new Error("Ending a domain's sessions needs the id of its organization.");

  return transaction(call, async (tx) => {
    // The lock waits for a browser that is entering an application, so that its session ends too.
    const userId = wholeAccountOf(filter);
    if (userId) await tx.db.query('select from users where id = $1 for update', [userId]);

    const rows = await startBulkChange(tx, sessionEnding, subjectId, { ...filter, reason });
    if (userId) await closeBrowserSessionsOf(tx, userId, filter, reason);
    return rows;
  });
}
