import { addSeconds, MINUTE } from '../../platform/clock.ts';
import type { Call } from '../call/call.ts';

/** Updates `lastUsedAt` at most once a minute, and skips the update if the row is locked. */
export async function noteKeyUse<Key extends { id: string; lastUsedAt?: Date | null }>(
  { db, clock }: Call,
  table: 'api_keys' | 'admin_keys',
  key: Key,
): Promise<Key> {
  const now = clock.now();
  if (key.lastUsedAt && addSeconds(key.lastUsedAt, MINUTE) > now) return key;

  const ifUnlocked = db.kysely
    .selectFrom(table)
    .select('id')
    .where('id', '=', key.id)
    .forNoKeyUpdate()
    .skipLocked();
  await db.kysely
    .updateTable(table)
    .set({ lastUsedAt: now })
    .where('id', '=', ifUnlocked)
    .execute();
  return { ...key, lastUsedAt: now };
}
