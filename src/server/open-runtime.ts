import { ensureDefaultApplication } from '../core/applications/default-application.ts';
import { logoutJob } from '../core/oauth/logout-job.ts';
import { limitLockWaits } from '../db/connect/lock-waits.ts';
import { openOrm } from '../db/connect/orm.ts';
import { createPing } from '../db/connect/ping.ts';
import { reachDatabase } from '../db/connect/reach/reach-database.ts';
import { pooledDatabase } from '../db/database.ts';
import { openEmbeddedDatabase } from '../db/embedded/open-embedded-database.ts';
import type { Runtime } from '../db/runtime.ts';
import { canEmptyFormerQueue } from '../db/set-up/inspect/plan.ts';
import { readWish } from '../db/set-up/inspect/wish.ts';
import { setUpDatabase, useSchema } from '../db/set-up/set-up-database.ts';
import { applySigningKeySettings, keepSigningKeys } from '../features/admin/signing-keys.ts';
import { type Clock, systemClock } from '../platform/clock.ts';
import type { Config } from '../platform/config/read-config.ts';
import { adoptJobs } from '../platform/jobs/adopt-jobs.ts';
import { openJobQueue } from '../platform/jobs/job-queue.ts';
import { createKeyRing } from '../platform/keys/key-ring.ts';
import { openSecrets } from '../platform/keys/secrets.ts';
import { createLog, type Log } from '../platform/log.ts';
import { mailJob } from '../platform/messages/mail/mail-job.ts';
import { smsJob } from '../platform/messages/sms/sms-job.ts';
import { createOutbound } from '../platform/outbound/outbound.ts';
import { TIMING_FLOOR_MILLISECONDS } from '../platform/passwords/even-timing.ts';
import { createHasher, type HashCost } from '../platform/passwords/hasher.ts';
import { usePreparedStatements } from '../platform/postgres/prepared-statements.ts';
import { cutSilentConnections } from '../platform/postgres/silent-connections.ts';
import { lockNameIn, openPool, poolSql, withLock } from '../platform/postgres/sql.ts';
import { createRateLimits } from '../platform/rate-limits/rate-limits.ts';
import { postgresStore, redisStore } from '../platform/rate-limits/stores.ts';

export interface RuntimeOptions {
  clock?: Clock;
  log?: Log;
  /** Whether this process serves, as opposed to running one command. */
  serving?: boolean;
  /** For tests, which lower it. No setting does, because a cheap hash is easy to crack. */
  hashCost?: HashCost;
  /** For tests, which lower it. No setting does, because timing would show who has an account. */
  timingFloorMilliseconds?: number;
}

export interface OpenRuntime {
  runtime: Runtime;
  close(): Promise<void>;
}

const DIRECT_CONNECTIONS = 4;
const JOB_CONNECTIONS = 3;

/** Long, because a new connection is slow until it has planned its statements. */
const IDLE_CONNECTION_MILLISECONDS = 120_000;

/** A server's statements may last this many times POSTERN_DATABASE_TIMEOUT, except on `direct`. */
const SLOW_STATEMENT_TIMEOUTS = 12;

/** The most connections that one process opens. */
export function connectionsOf({ databasePoolSize }: Config): number {
  return databasePoolSize + DIRECT_CONNECTIONS + JOB_CONNECTIONS;
}

async function connect(
  config: Config,
  {
    clock = systemClock,
    log = createLog(config),
    serving = false,
    hashCost,
    timingFloorMilliseconds = TIMING_FLOOR_MILLISECONDS,
  }: RuntimeOptions,
  opened: AsyncDisposableStack,
): Promise<Runtime> {
  const url =
    config.databaseUrl ??
    opened.adopt(await openEmbeddedDatabase(config), (embedded) => embedded.close()).url;

  const reached = await reachDatabase(url, config.databaseTimeout);
  for (const { message, fix } of reached.problems) log.warn(`${message} ${fix}`);

  const connection = { ...reached.poolConfig, idleTimeoutMillis: IDLE_CONNECTION_MILLISECONDS };
  const onError = (err: Error): void => log.warn({ err }, 'A database connection was lost');
  const poolOf = (max: number) =>
    opened.adopt(openPool({ ...connection, max }, onError), (pool) => pool.end());

  const directPool = poolOf(DIRECT_CONNECTIONS);
  const direct = poolSql(directPool);
  cutSilentConnections(directPool, (seconds) => seconds < config.databaseTimeout);

  // Statements on the other pools may rightly be slow. They are waited for as long as a ping on the
  // direct pool is answered, which tells a busy database from a hung one.
  const ping = createPing(direct);
  let maxSeconds = Number.POSITIVE_INFINITY;
  const isWorthWaiting = async (seconds: number): Promise<boolean> =>
    seconds < maxSeconds && ping().then(Boolean, () => false);

  const jobPool = poolOf(JOB_CONNECTIONS);
  cutSilentConnections(jobPool, isWorthWaiting);

  const orm = await openOrm({ ...connection, max: config.databasePoolSize });
  const pool = await orm.em.getConnection().getNativeClient();
  opened.defer(async () => {
    await orm.close();
    // The ORM ends its pool only if it has sent a statement itself, and plain SQL goes around it.
    if (!pool.ending) await pool.end();
  });
  const wish = await readWish(directPool, reached.url);
  if (!wish.behindPooler) [directPool, pool].forEach(usePreparedStatements);
  cutSilentConnections(pool, isWorthWaiting);
  const db = pooledDatabase(orm.em, pool, limitLockWaits(config));

  const plan = await setUpDatabase(jobPool, wish, log);
  for (const each of [directPool, jobPool, pool]) await useSchema(each, plan);
  const { lockScope } = plan;

  const limitStore =
    config.redisUrl && config.rateLimits
      ? await redisStore(config.redisUrl, log, serving)
      : postgresStore(directPool);
  opened.defer(limitStore.close);

  const outbound = createOutbound(config.allowedPrivateHosts, config.dnsServers);
  opened.defer(outbound.close);

  // Replicas that start together take turns, so they make one set of keys.
  return withLock(jobPool, lockNameIn(lockScope, 'set-up'), async () => {
    const secrets = await openSecrets(db, config);
    await ensureDefaultApplication(db, clock.now());

    const jobs = await openJobQueue({
      sql: poolSql(jobPool),
      schema: plan.queue.quoted,
      secrets,
      log,
      kinds: [mailJob, smsJob, logoutJob],
      supervise: serving,
    });
    opened.defer(jobs.close);
    if (canEmptyFormerQueue(plan)) await adoptJobs(jobs.sql, secrets, jobs.schema);

    const runtime: Runtime = {
      config,
      clock,
      log,
      db,
      lockScope,
      pool,
      direct,
      secrets,
      jobs,
      outbound,
      keyRing: createKeyRing(direct, clock, secrets),
      hasher: createHasher(hashCost),
      timingFloorMilliseconds,
      rateLimits: createRateLimits(config, limitStore),
    };
    await (serving ? applySigningKeySettings(runtime) : keepSigningKeys(runtime));
    if (serving) maxSeconds = SLOW_STATEMENT_TIMEOUTS * config.databaseTimeout;
    return runtime;
  });
}

/** Connects to the database and brings it up to date. A failure closes whatever was opened. */
export async function openRuntime(
  config: Config,
  options: RuntimeOptions = {},
): Promise<OpenRuntime> {
  await using opening = new AsyncDisposableStack();
  const runtime = await connect(config, options, opening);

  const opened = opening.move();
  return { runtime, close: () => opened.disposeAsync() };
}
