import type { Database } from '../database.ts';

/**
 * Takes an advisory lock until the transaction ends, for work that has no row to lock. Replicas of
 * different releases exclude each other only if they use the same name, so never change one.
 */
export async function lockName(tx: { db: Database }, name: string): Promise<void> {
  await tx.db.query('select pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
}
