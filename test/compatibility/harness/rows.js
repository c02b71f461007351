import { join } from 'node:path';
import pg from 'pg';
import { treeOf } from './install-release.js';
import { findDefinition } from './tree.js';

// Of pg-boss's schema, Postern fills two tables. The rest is that library's own to use and change.
const TABLES = `
  select c.oid::regclass::text as name
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p') and not c.relispartition
    and n.nspname not in ('pg_catalog', 'information_schema')
    and (n.nspname <> 'postern_jobs' or c.relname in ('job', 'queue'))
  order by 1`;

/** Connects to an installation's database. If it is not running, the release's PostgreSQL opens it. */
export async function withDatabase({ release, dataDir }, use) {
  const open = findDefinition(join(treeOf(release), 'src'), 'openEmbeddedDatabase');
  const server = await open({ dataDir });
  const client = new pg.Client(server.url);

  try {
    await client.connect();
    return await use(client);
  } finally {
    await client.end();
    await server.close();
  }
}

/** Every row of every table in the catalog, by table. */
export async function readRows(client) {
  const tables = {};
  for (const { name } of (await client.query(TABLES)).rows) {
    const { rows } = await client.query(`select to_jsonb(t) as row from ${name} t`);
    tables[name] = rows.map(({ row }) => row);
  }
  return tables;
}

export function emptyTables(tables) {
  return Object.keys(tables).filter((name) => tables[name].length === 0);
}

/** Says what is in `before` and not in `after`. New tables, columns and rows are no loss. */
export function lostData(before, after) {
  return Object.entries(before).flatMap(([table, rows]) => {
    if (!after[table]) return `The table ${table} is gone`;

    const columns = Object.keys(rows[0] ?? {});
    const gone = columns.filter((column) => after[table].some((row) => !(column in row)));
    if (gone.length > 0) return gone.map((column) => `The column ${table}.${column} is gone`);

    const valuesOf = (row) => JSON.stringify(columns.map((column) => row[column]));
    const kept = new Set(after[table].map(valuesOf));
    const lost = rows.filter((row) => !kept.has(valuesOf(row))).length;
    return lost > 0 ? `${table}: ${lost} of ${rows.length} rows are gone or changed` : [];
  });
}

/** The names of the migrations in the database of an installation whose server is running. */
export function readAppliedMigrations(postern) {
  return withDatabase(postern, async (client) => {
    const { rows } = await client.query('select name from migrations');
    return rows.map(({ name }) => name);
  });
}
