import type pg from 'pg';

const names = new Map<unknown, string>();

/**
 * Marks a statement of a hot path, which PostgreSQL then parses and plans once for each connection.
 * One plan must suit all values, and the result must name its columns, since a `*` would change
 * under a running server when a newer one migrates.
 *
 * PostgreSQL plans anew whenever it can see that an array is short, so pass one as
 * `unnest((select $1::uuid[]))`. Look each item up in a `lateral` with a limit, which keeps the
 * plan on its index.
 */
export function prepared(text: string): string {
  if (!names.has(text)) names.set(text, `postern_${names.size}`);
  return text;
}

/** A pooler greets with a process id of its own, and cannot be trusted to carry named statements. */
export async function isBehindPooler(pool: pg.Pool): Promise<boolean> {
  const client = await pool.connect();

  try {
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    return rows[0]?.pid !== Reflect.get(client, 'processID');
  } finally {
    client.release();
  }
}

/** It works on the connections, so that it also covers those that the ORM's transactions hold. */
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
