import { type Expression, type SqlBool, sql } from 'kysely';
import type { Database } from '../database.ts';

const ROWS_TO_TRY_FIRST = 2000;

/**
 * Returns the ids of the newest candidates that match, up to `limit`. Given one plain query, the
 * planner walks the whole table in id order to find a rare word. So the first query looks only at the
 * newest rows, which fills a page for a common word. If it does not, the second one reads all matches
 * from the indexes before it sorts them.
 */
export async function findNewestMatches(
  { kysely }: Database,
  candidates: Expression<{ id: string }>,
  matches: Expression<SqlBool>,
  limit: number,
): Promise<{ id: string }[]> {
  const amongNewest = await sql<{ id: string }>`
    select id from (select * from ${candidates} c order by id desc limit ${ROWS_TO_TRY_FIRST}) newest
    where ${matches} order by id desc limit ${limit}`.execute(kysely);
  if (amongNewest.rows.length === limit) return amongNewest.rows;

  const amongAll = await sql<{ id: string }>`
    with found as materialized (select id from ${candidates} c where ${matches})
    select id from found order by id desc limit ${limit}`.execute(kysely);
  return amongAll.rows;
}
