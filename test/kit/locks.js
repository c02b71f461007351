import { expect, vi } from 'vitest';

const WAITING = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

/** Takes a lock, and gives the function that releases it. */
export async function hold(postern, lock) {
  const holder = await postern.runtime.pool.connect();
  await holder.query(`begin; ${lock}`);
  return () => holder.query('commit').finally(() => holder.release());
}

/** Holds a lock until every request has passed its rule and waits in the database, in order. */
export async function raceBehind(postern, lock, requests) {
  const release = await hold(postern, lock);
  const answers = [];

  try {
    for (const request of requests) {
      answers.push(request());
      await vi.waitFor(
        async () =>
          expect(await postern.runtime.direct.query(WAITING)).toHaveLength(answers.length),
        { timeout: 30_000, interval: 10 },
      );
    }
  } finally {
    await release();
  }
  return Promise.all(answers);
}
