import { longestAccessTokenTtl } from '../../core/applications/application.ts';
import type { Call } from '../../core/call/call.ts';
import { addSeconds, MINUTE } from '../../platform/clock.ts';
import { badInput } from '../../platform/errors/errors.ts';

export const FEED_PAGE_SIZE = 2000;

export interface FeedPage {
  entries: { revision: number; subject: string; ended: boolean }[];
  hasMore: boolean;
  restarted: boolean;
  horizon: number;
  revokedKeyIds: string[];
}

// Raw SQL, because it runs on the `direct` connections, which have no ORM. `restarted` is true if
// the reader's last entry is missing, which happens only after a database restore, or when there
// was no revocation for so long that the entry was cleaned up.
const PAGE = `
  with bounds as (
    select exists (select from revocations where revision = $1) as continues,
           (extract(epoch from least($2, now() - make_interval(secs => $3))) * 1e6)::bigint as horizon
  )
  select $1 is not null and not continues as restarted, horizon::float8,
         array(select kid from signing_keys where revoked_at is not null
               union all select kid from id_token_keys where revoked_at is not null) as "revokedKeyIds",
         (select coalesce(json_agg(entry order by revision), '[]') from (
            select revision, subject, ended from revocations
            where revision > greatest(horizon, case when continues then $1 end)
            order by revision limit ${FEED_PAGE_SIZE + 1}) entry) as entries
  from bounds`;

/** Returns the entries after revision `after`, except those too old to affect a live token. */
export async function readFeed(call: Call, after: number | null): Promise<FeedPage> {
  if (after !== null && !Number.isSafeInteger(after)) {
    throw badInput('after', 'Must be the `revision` of an entry.');
  }

  // Revisions use the database's clock and tokens use this server's, so the query takes the earlier
  // of the two.
  const seconds = (await longestAccessTokenTtl(call)) + MINUTE;
  const [page] = await call.direct.query<Omit<FeedPage, 'hasMore'>>(PAGE, [
    after,
    addSeconds(call.clock.now(), -seconds),
    seconds,
  ]);
  if (!page) throw new Error('The feed gave no row.');

  const entries = page.entries.slice(0, FEED_PAGE_SIZE);
  return { ...page, entries, hasMore: page.entries.length > entries.length };
}
