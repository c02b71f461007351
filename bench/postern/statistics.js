import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { toPage } from '../../src/db/queries/page.ts';
import { PAGE_SIZE } from '../kit/people.js';

/** An idle connection reports its counts within ten seconds. */
const REPORT_MILLISECONDS = 11_000;

async function query({ databaseUrl }, text) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  return client.query(text).finally(() => client.end());
}

export async function findLastPageCursor(postern) {
  const { rows } = await query(
    postern,
    `select id from memberships order by id desc offset ${PAGE_SIZE} limit 1`,
  );
  return toPage(rows, { first: 1 }).pageInfo.endCursor;
}

/** Sequential scans so far, for each table. */
export async function countScans(postern) {
  await setTimeout(REPORT_MILLISECONDS);

  const { rows } = await query(
    postern,
    `select relname as table, seq_scan::int as count, n_live_tup::int as rows
     from pg_stat_user_tables where schemaname = 'public' order by relname`,
  );
  return rows;
}

/** The process ids behind the connections that Postern has open. */
export async function listBackends(postern) {
  const { rows } = await query(
    postern,
    `select pid from pg_stat_activity where datname = current_database()
       and backend_type = 'client backend' and pid <> pg_backend_pid()`,
  );
  return rows.map(({ pid }) => pid);
}
