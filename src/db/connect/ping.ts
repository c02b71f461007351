import type { Sql } from '../../platform/postgres/sql.ts';

/** Gives a function that fails if the database is out of reach. Calls that overlap share one statement. */
export function createPing(direct: Sql): () => Promise<unknown> {
  let pinging: Promise<unknown> | undefined;

  return () => {
    pinging ??= direct.query('select 1').finally(() => {
      pinging = undefined;
    });
    return pinging;
  };
}
