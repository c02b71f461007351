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
