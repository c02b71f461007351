import type { Concern } from '../../../../platform/errors/finding.ts';
import { counted, duration, quoted } from '../../../output/phrases.ts';
import { type Check, orOk, type SetUp, Skipped } from '../../check.ts';
import { queueSchemaOf } from '../../facts/tables.ts';
import { type Backlog, backlogSince, judgeOverdue, STUCK_SINCE } from './overdue.ts';

interface Queue {
  name: string;
  noun: string;
  /** What to look at when messages fail. */
  settings: string;
  /** True if each message goes to another server, so that a failure is no fault of Postern's. */
  hasManyReceivers?: boolean;
  /** Finds failures that leave no job behind. */
  findMore?(setUp: SetUp): Promise<Concern[]>;
}

interface Failing extends Backlog {
  givenUp: number;
  /** What the worker stored about the last failure. Release 0.1.0 stored nothing. */
  last: { message?: string; fix?: string } | null;
  othersGoOut: boolean;
}

const overdueIn = (schema: string): string => `
  select ${backlogSince('start_after')} from ${schema}.job
  where name = $1 and state < 'active' and start_after < ${STUCK_SINCE}`;

const failingIn = (schema: string): string => `
  select ${backlogSince('created_on')}, count(*) filter (where state = 'failed')::int as "givenUp",
         (array_agg(output order by started_on desc nulls last))[1] as last,
         (select max(completed_on) from ${schema}.job where name = $1 and state = 'completed')
           > min(created_on) as "othersGoOut"
  from ${schema}.job
  where name = $1 and (state = 'failed' or created_on < ${STUCK_SINCE}
                         and (state = 'retry' or state = 'active' and retry_count > 0))`;

async function findOverdue(
  setUp: SetUp,
  schema: string,
  { name, noun }: Queue,
): Promise<Concern[]> {
  const sql = await setUp.database();
  const [overdue] = await sql.query<Backlog>(overdueIn(schema), [name]);
  if (!overdue?.count) return [];

  const things = counted(overdue.count, noun);
  const fix = 'Look in its log for "job". If a burst is being worked off, the number falls.';
  return [await judgeOverdue(setUp, { things, seconds: overdue.seconds, fix })];
}

/** If other messages have gone out since, the trouble is with some recipients only. */
async function findFailing(
  setUp: SetUp,
  schema: string,
  { name, noun, settings, hasManyReceivers }: Queue,
): Promise<Concern[]> {
  const sql = await setUp.database();
  const [failing] = await sql.query<Failing>(failingIn(schema), [name]);
  if (!failing?.count) return [];

  const { count, seconds, givenUp, last, othersGoOut } = failing;
  const message = [
    `Failing: ${counted(count, noun)}, the oldest for ${duration(seconds)}.`,
    givenUp > 0 && `Given up: ${givenUp}.`,
    othersGoOut ? 'Others have gone out since.' : 'No other has gone out of late.',
    last?.message && `The last error was ${quoted(last.message)}.`,
  ];
  const fix = last?.fix ?? `Check ${settings}, and look for "A job failed" in the server's log.`;
  const level = othersGoOut || hasManyReceivers ? 'warning' : 'fault';
  return [{ level, message: message.filter(Boolean).join(' '), fix }];
}

export function queueCheck(id: string, title: string, queue: Queue): Check {
  return {
    id,
    title,
    async run(setUp) {
      const schema = await queueSchemaOf(setUp);
      if (!schema) throw new Skipped('There is no queue yet.');

      const problems = [
        ...(await findFailing(setUp, schema, queue)),
        ...(await findOverdue(setUp, schema, queue)),
        ...((await queue.findMore?.(setUp)) ?? []),
      ];
      return orOk(problems, 'Nothing is stuck.');
    },
  };
}
