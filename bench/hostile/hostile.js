// What eight connections that send costly requests do to the server's memory, and to a bystander.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import pg from 'pg';
import { Pool } from 'undici';
import { startDurablePostgres } from '../kit/database.js';
import { median, percentile, runLoad, send } from '../kit/load.js';
import { SESSIONS } from '../kit/people.js';
import { figure, printTable, progress } from '../kit/report.js';
import { startPostern } from '../postern/start.js';
import { capMemory } from './memory-cap.js';
import { requests } from './requests.js';

const CALLERS = 8;
const CAP_MEGABYTES = 512;
const ASK_EVERY_MILLISECONDS = 10;

/** Gives each caller the most that an account can hold, and every right in the organization. */
async function fattenCallers(database, { organizationId, sessions }) {
  const callers = sessions.slice(-CALLERS).map((session) => ({ ...session, organizationId }));
  const ids = callers.map(({ userId }) => userId);

  await database.query('update users set metadata = $2 where id = any($1)', [
    ids,
    { note: 'x'.repeat(8180) },
  ]);
  await database.query(`update memberships set role_slugs = '{owner}' where user_id = any($1)`, [
    ids,
  ]);
  await database.query(
    `insert into roles (id, organization_id, slug, name)
     select gen_random_uuid(), $1, 'role-' || n, 'Role ' || n from generate_series(1, 97) n`,
    [organizationId],
  );
  await database.query(
    `insert into events (id, type, directory_id, application_id, user_id, actor_type, actor_id, data, created_at)
     select gen_random_uuid(), 'user.updated', directory_id, application_id, user_id, 'USER', user_id, '{}', now()
     from (select distinct on (user_id) * from events where user_id = any($1)) one, generate_series(1, 10000)`,
    [ids],
  );
  await database.query('analyze');
  return callers;
}

/** Asks who am I on a fixed schedule, so that a stall counts for every request that it delays. */
async function bystanderP99({ url, work }, seconds) {
  const pool = new Pool(url);
  const started = performance.now();
  const waits = [];

  async function ask() {
    const asked = performance.now();
    const { request, check } = work.whoAmI(0, 0);
    const { text } = await send(pool, request);
    if (!check(JSON.parse(text))) throw new Error(`The bystander got ${text}`);
    return performance.now() - asked;
  }

  for (let due = started; due < started + seconds * 1000; due += ASK_EVERY_MILLISECONDS) {
    await setTimeout(Math.max(0, due - performance.now()));
    waits.push(ask().catch((error) => error));
  }

  const results = await Promise.all(waits);
  await pool.destroy();
  const failure = results.find((result) => result instanceof Error);
  if (failure) throw failure;
  return percentile(results, 0.99);
}

async function underOrdinaryLoad(postern, seconds) {
  const [p99] = await Promise.all([
    bystanderP99(postern, seconds),
    runLoad(postern.url, postern.work.whoAmI, seconds),
  ]);
  return p99;
}

async function underCostlyRequests(postern, costly, seconds) {
  const workerData = { url: postern.url, requests: costly, seconds };
  const worker = new Worker(new URL('send-without-pause.js', import.meta.url), { workerData });
  const report = once(worker, 'message');
  await once(worker, 'online');

  const p99 = await bystanderP99(postern, seconds);
  const [sent] = await report;
  return { p99, ...sent };
}

export async function benchmarkHostile({ seconds, rounds, only = '' }) {
  await using postgres = await startDurablePostgres();
  await using postern = await startPostern(postgres, { users: SESSIONS, members: SESSIONS });
  using cap = capMemory(postern.pid, CAP_MEGABYTES);

  const database = new pg.Client(postern.databaseUrl);
  await database.connect();
  await using _ = { [Symbol.asyncDispose]: () => database.end() };
  const callers = await fattenCallers(database, postern);

  progress('ordinary full load');
  await underOrdinaryLoad(postern, seconds);
  const ordinaryRounds = [];
  while (ordinaryRounds.length < rounds)
    ordinaryRounds.push(await underOrdinaryLoad(postern, seconds));
  const ordinary = median(ordinaryRounds);
  const rows = [['Ordinary full load', '', '', figure(cap.takePeak()), figure(ordinary), '1']];

  for (const [name, requestOf] of Object.entries(requests)) {
    if (!name.includes(only)) continue;
    // An export needs a recent sign-in.
    await database.query('update sessions set auth_time = now()');

    const costly = await Promise.all(callers.map(requestOf));
    const { p99, outcomes, largest } = await underCostlyRequests(postern, costly, seconds);
    const counts = Object.entries(outcomes).map(
      ([outcome, count]) => `${figure(count)} ${outcome}`,
    );
    const figures = [largest / 1000, cap.takePeak(), p99, p99 / ordinary];
    rows.push([name, counts.join(', '), ...figures.map(figure)]);
    progress(rows.at(-1).join(' | '));
  }

  printTable(
    [
      'Eight connections send',
      'They get',
      'Largest answer, kB',
      'Peak memory, MB',
      "Bystander's p99, ms",
      'Ratio',
    ],
    rows,
  );
  const stored = await database.query('select max(length(encrypted_answer)) from idempotency_keys');
  console.log(`The largest stored answer has ${figure(stored.rows[0].max ?? 0)} bytes.\n`);
}
