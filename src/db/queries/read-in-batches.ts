import { type Expression, sql } from 'kysely';
import type { Database } from '../database.ts';

const BATCH_SIZE = 250;

/**
 * Yields the rows of a long query through a cursor, so that other requests are served between its
 * batches. `db` must be a transaction.
 */
export async function* readInBatches(
  { kysely }: Database,
  query: Expression<unknown>,
): AsyncIterable<unknown> {
  await sql`declare batches no scroll cursor for ${query}`.execute(kysely);

  try {
    for (let more = true; more; ) {
      const { rows } = await sql`fetch ${sql.lit(BATCH_SIZE)} from batches`.execute(kysely);
      more = rows.length === BATCH_SIZE;
      yield* rows;
    }
  } finally {
    // After a failed statement this fails too, and the rollback closes the cursor.
    await sql`close batches`.execute(kysely).catch(() => {});
  }
}
