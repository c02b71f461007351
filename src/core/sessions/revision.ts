import type { Sql } from '../../platform/postgres/sql.ts';

/**
 * SQL for the `rev` claim, which is the latest revocation that the statement can see. Read it
 * together with a token's other claims or before them, and outside any transaction that outdates
 * that same token.
 */
export const LATEST_REVISION = '(select coalesce(max(revision), 0)::float8 from revocations)';

export async function readRevision(sql: Sql): Promise<number> {
  const [row] = await sql.query<{ revision: number }>(`select ${LATEST_REVISION} as revision`);
  return row?.revision ?? 0;
}

/** Whether the subject has ended since a token with this `rev` was issued, even if it is back now. */
export async function hasEndedSince(sql: Sql, subject: string, rev: number): Promise<boolean> {
  const ends = 'select from revocations where revision > $1 and subject = $2 and ended limit 1';
  return (await sql.query(ends, [rev, subject])).length > 0;
}
