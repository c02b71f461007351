import type pg from 'pg';

const names = new Map<unknown, string>();

/**
 * Marks a statement on a hot path as prepared, so PostgreSQL parses and plans it once per
 * connection. One plan must suit all parameter values. The statement must list its result columns,
 * because a `*` would change under a running server when a newer one migrates.
 *
 * PostgreSQL replans whenever it can see that an array is short, so pass an array as
 * `unnest((select $1::uuid[]))`. Look each item up in a `lateral` join with a limit, which keeps
 * the plan on its index.
 */
export function prepared(text: string): string {
  if (!names.has(text)) names.set(text, `postern_${names.size}`);
  return text;
}

/**
 * Detects a connection pooler, which may not support named prepared statements. A pooler sends its
 * own process id in the handshake, and that differs from `pg_backend_pid()`.
 */
export async function isBehindPooler(pool: pg.Pool): Promise<boolean> {
  const client = await pool.connect();

  try {
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    return rows[0]?.pid !== Reflect.get(client, 'processID');
  } finally {
    client.release();
  }
}

/**
 * Makes the pool send statements that were marked with `prepared` as named statements. It patches
 * each connection rather than the pool, so that it also covers the ORM's transactions.
 */
export function usePreparedStatements(pool: pg.Pool): void {
  const ready = new WeakSet<pg.PoolClient>();

  pool.on('acquire', (client) => {
    if (ready.has(client)) return;
    ready.add(client);

    function query(text: unknown, ...rest: unknown[]): unknown {
      const name = names.get(text);
      const { query: send } = Object.getPrototypeOf(client);
      return send.call(client, name ? { name, text } : text, ...rest);
    }
    Object.assign(client, { query });
  });
}
