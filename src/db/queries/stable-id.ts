import { newId } from '../../platform/crypto/ids.ts';
import type { Database } from '../database.ts';

/**
 * Returns a new id, which is the same each time that the transaction runs. Use it for a row that a
 * hook is told of before the row is committed. `name` says what the id is for.
 */
export function stableId({ db }: { db: Database }, name: string): string {
  if (!db.stableIds) return newId();

  const { made, taken } = db.stableIds;
  const count = taken.get(name) ?? 0;
  const key = `${name} ${count}`;
  const id = made.get(key) ?? newId();

  taken.set(name, count + 1);
  made.set(key, id);
  return id;
}
