import { logoutJob } from '../../../../core/oauth/logout-job.ts';
import type { Concern } from '../../../../platform/errors/finding.ts';
import { counted, quoted } from '../../../output/phrases.ts';
import type { SetUp } from '../../check.ts';
import { hasTable, tablesOf } from '../../facts/tables.ts';
import { queueCheck } from './job-queue.ts';

interface Missed {
  id: string;
  name: string;
  count: number;
  /** The last status, or the reason why there was none. */
  cause: string;
}

// Naming the directories lets the index of events by type be used.
const MISSED = `
  select c.id, c.name, count(*)::int as count,
         (array_agg(coalesce('HTTP ' || (e.data->>'status'), e.data->>'reason')
                    order by e.created_at desc))[1] as cause
  from events e join oauth_clients c on c.id::text = e.data->>'clientId'
  where e.directory_id = any(array(select id from directories))
    and e.type = 'grant.logout_failed' and e.created_at > now() - interval '1 day'
    and e.data->>'willRetry' = 'false' and c.active and c.backchannel_logout_url is not null
  group by c.id order by count desc`;

/** A client that refuses a logout, as it does at a mistyped URL, is not asked again. */
async function findMissed(setUp: SetUp): Promise<Concern[]> {
  const sql = await tablesOf(setUp);
  if (!(await hasTable(sql, 'oauth_clients'))) return [];

  return (await sql.query<Missed>(MISSED)).map(({ id, name, count, cause }) => ({
    level: 'warning',
    message: `The client ${quoted(name)} missed ${counted(count, 'logout')} in the last day, so people may still be signed in there. The last error was ${quoted(cause)}.`,
    fix: `Look in that client's log, or correct the URL: postern clients update ${id} --backchannel-logout-url URL`,
  }));
}

export const logoutQueueCheck = queueCheck('logout-queue', 'Logout queue', {
  name: logoutJob.name,
  noun: 'logout',
  settings: "the clients' back-channel logout URLs",
  hasManyReceivers: true,
  findMore: findMissed,
});
