import { setTimeout } from 'node:timers/promises';
import type { PgBoss } from 'pg-boss';
import type { Problem } from '../errors/problem.ts';
import type { Secrets } from '../keys/secrets.ts';
import type { Log } from '../log.ts';
import type { Sql } from '../postgres/sql.ts';
import type { ClaimedJob } from './claim-jobs.ts';
import type { JobFailures } from './job-failures.ts';
import type { JobHandler, JobKind } from './job-kind.ts';

/** One kind of job, and what is needed to work on it. */
export interface Work<Payload> {
  boss: PgBoss;
  sql: Sql;
  schema: string;
  secrets: Secrets;
  log: Log;
  failures: JobFailures;
  kind: JobKind<Payload>;
  handle: JobHandler<Payload>;
}

const PAUSE_BEFORE_SECOND_REPORT_MILLISECONDS = 1000;

/** Returns the problem, if the attempt failed. */
async function runHandler<Payload>(
  { secrets, log, failures, kind, handle }: Work<Payload>,
  job: ClaimedJob,
  stopped: AbortSignal,
): Promise<Problem | undefined> {
  const deadline = AbortSignal.timeout(kind.attemptSeconds * 1000);

  try {
    const text = secrets.decrypt(`job:${kind.name}`, job.data.encrypted);
    const signal = AbortSignal.any([deadline, stopped]);
    const attempt = { jobId: job.id, retries: job.retryCount, signal };
    const result = await handle(kind.payload.parse(JSON.parse(text)), attempt);
    if (result) failures.noteDrop(kind.name, result.dropped);
    return undefined;
  } catch (error) {
    const names = { job: kind.name, jobId: job.id };
    if (job.retryCount === kind.options.retryLimit) {
      failures.noteDrop(kind.name, 'retries');
      log.warn(names, 'A job was given up after its last retry');
    }
    return failures.noteFailure(error, { ...names, timedOut: deadline.aborted });
  }
}

/** Makes one attempt at a claimed job, and tells pg-boss, which schedules any retry. */
export async function attemptJob<Payload>(
  work: Work<Payload>,
  job: ClaimedJob,
  stopped: AbortSignal,
): Promise<void> {
  const { boss, log, kind } = work;
  const { heartbeatSeconds } = kind.options;
  const claim = { id: job.id, retryCount: job.retryCount };
  const warn = (err: unknown): void => log.warn({ err }, 'The job queue met an error');

  // pg-boss takes a job without heartbeats to be that of a dead replica, and queues it again.
  using _heartbeat = heartbeatSeconds
    ? setInterval(() => boss.touch(kind.name, claim).catch(warn), (heartbeatSeconds * 1000) / 2)
    : null;

  const problem = await runHandler(work, job, stopped);

  // A job whose success goes unrecorded is run again, so one broken connection is not the end.
  const report = () =>
    problem ? boss.fail(kind.name, claim, problem) : boss.complete(kind.name, claim);
  await report()
    .catch(() => setTimeout(PAUSE_BEFORE_SECOND_REPORT_MILLISECONDS).then(report))
    .catch(warn);
}
