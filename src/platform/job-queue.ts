import { PgBoss, type QueueOptions } from 'pg-boss';
import type { z } from 'zod';
import type { Secrets } from './keys/secrets.ts';
import type { Log } from './log.ts';
import type { Sql } from './postgres/sql.ts';

/** A kind of background work. Each kind has its own queue and workers, so none delays another. */
export interface JobKind<Payload> {
  name: string;
  payload: z.ZodType<Payload>;
  concurrency: number;
  options: QueueOptions;
}

interface EnqueueOptions {
  /** The user ids and addresses that the job is about, by which `discard` finds it. */
  about?: string[];
  delaySeconds?: number;
}

export interface JobQueue {
  /** The connections of background work, which no request waits for. */
  sql: Sql;

  /** Adds a job in the transaction of `sql`. It runs at least once. The payload is encrypted. */
  enqueue<Payload>(
    sql: Sql,
    kind: JobKind<Payload>,
    payload: Payload,
    options?: EnqueueOptions,
  ): Promise<void>;

  /** Deletes every job, waiting or done, that is about this user id or address. */
  discard(sql: Sql, about: string): Promise<void>;

  /** Starts this process's workers for one kind. A handler that throws is tried again later. */
  work<Payload>(
    kind: JobKind<Payload>,
    handle: (payload: Payload, jobId: string) => Promise<void>,
  ): Promise<void>;

  close(): Promise<void>;
}

interface StoredJob {
  encrypted: string;
  about: string[];
}

interface QueueSetup {
  sql: Sql;
  secrets: Secrets;
  log: Log;
  kinds: Pick<JobKind<unknown>, 'name' | 'options'>[];
  /** Whether this process also returns the jobs of dead workers to the queue. */
  supervise: boolean;
}

const SCHEMA = 'postern_jobs';
const SUPERVISE_SECONDS = 10;

function asBossDatabase(sql: Sql): {
  executeSql(text: string, values?: unknown[]): Promise<{ rows: object[] }>;
} {
  return { executeSql: async (text, values) => ({ rows: await sql.query(text, values) }) };
}

export async function openJobQueue(setup: QueueSetup): Promise<JobQueue> {
  const { secrets, log } = setup;
  const workers = new Map<string, string>();
  const boss = new PgBoss({
    db: asBossDatabase(setup.sql),
    schema: SCHEMA,
    schedule: false,
    supervise: setup.supervise,
    superviseIntervalSeconds: SUPERVISE_SECONDS,
    monitorIntervalSeconds: SUPERVISE_SECONDS,
    maintenanceIntervalSeconds: 600,
  });
  boss.on('error', (err) => log.warn({ err }, 'The job queue met an error'));

  await boss.start();
  for (const { name, options } of setup.kinds) await boss.createQueue(name, { ...options });

  return {
    sql: setup.sql,

    async enqueue(sql, kind, payload, { about = [], delaySeconds = 0 } = {}) {
      const job: StoredJob = {
        encrypted: secrets.encrypt(`job:${kind.name}`, JSON.stringify(payload)),
        about: about.map((subject) => secrets.keyedHash('job-subject', subject)),
      };
      await boss.send(kind.name, job, {
        ...kind.options,
        db: asBossDatabase(sql),
        startAfter: delaySeconds,
      });

      const worker = workers.get(kind.name);
      if (worker && delaySeconds === 0) sql.afterCommit(() => boss.notifyWorker(worker));
    },

    async discard(sql, about) {
      await sql.query(`delete from ${SCHEMA}.job where data->'about' ? $1`, [
        secrets.keyedHash('job-subject', about),
      ]);
    },

    async work(kind, handle) {
      const options = { localConcurrency: kind.concurrency, pollingIntervalSeconds: 2 };

      const worker: string = await boss.work<StoredJob>(kind.name, options, async (jobs) => {
        // More jobs may be waiting, so the worker polls again at once.
        boss.notifyWorker(worker);

        for (const job of jobs) {
          const text = secrets.decrypt(`job:${kind.name}`, job.data.encrypted);
          await handle(kind.payload.parse(JSON.parse(text)), job.id).catch((err: unknown) => {
            log.warn({ err, job: kind.name, jobId: job.id }, 'A job failed');
            // The queue stores what is thrown, and the real error may name a person.
            throw new Error('See the log');
          });
        }
      });
      workers.set(kind.name, worker);
    },

    close: () => boss.stop({ timeout: 10_000 }),
  };
}
