import type { Sql } from '../../platform/postgres/sql.ts';

/**
 * Returns a function that rejects if the database is unreachable. Concurrent calls share one query.
 */
export function createPing(direct: Sql): () => Promise<unknown> {
  let pinging: Promise<unknown> | undefined;

  return () => {
    pinging ??= direct.query('select 1').finally(() => {
      pinging = undefined;
    });
    return pinging;
  };
}
