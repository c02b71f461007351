import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { patiently } from '../../kit/programs/processes.js';

/** Keeps every write to a table waiting, until the function that it gives is called. */
export async function blockWrites(postgres, table) {
  const client = new pg.Client(postgres.url).on('error', () => {});
  await client.connect();
  onTestFinished(() => client.end());

  await client.query(`begin; lock table ${table} in exclusive mode`);
  return () => client.query('rollback');
}

export async function untilBlocked(postgres) {
  const waiting = () => postgres.sql('select 1 from pg_locks where not granted limit 1');
  await expect.poll(waiting, patiently).toHaveLength(1);
}
