import pg from 'pg';
import type { Call } from '../../../core/call/call.ts';
import { transaction } from '../../../db/database.ts';
import type { UserRecord } from '../user-record.ts';
import { type Clash, findAccountClashes, findLinkedAlready } from './find-clashes.ts';
import { insertUsers } from './insert-users.ts';

const IDENTITY_TAKEN = { cause: 'another account has an identity or a passkey of this user' };
const ACCOUNT_TAKEN = { cause: 'an account got in the way during the import; run it again' };

/** A deadlock and a unique violation, which is how two imports of the same users meet. */
const COLLISIONS = ['40P01', '23505'];

type Lock = 'pg_advisory_xact_lock_shared' | 'pg_advisory_xact_lock';

/**
 * Stores the users that are new in one transaction, so a crash leaves each of them whole or absent.
 * It never changes an account. Gives the users that it did not store.
 */
export async function storeBatch(call: Call, users: UserRecord[], source: string) {
  try {
    return await storeUnder('pg_advisory_xact_lock_shared', call, users, source);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && COLLISIONS.includes(error.code ?? ''))) throw error;
    return storeUnder('pg_advisory_xact_lock', call, users, source);
  }
}

/** Batches run side by side. One that has collided with another runs again, alone. */
function storeUnder(lock: Lock, call: Call, users: UserRecord[], source: string) {
  return transaction(call, async (tx) => {
    await tx.db.query(`select ${lock}(hashtextextended($1, 0))`, [
      `postern:import:${tx.application.directoryId}`,
    ]);

    await releaseForeignIds(tx, users);

    const linked = await findLinkedAlready(tx, users);
    const free = users.filter((user) => !linked.has(user));
    const inserted = await insertUsers(tx, free, source);
    const rest = users.filter((user) => !inserted.has(user));
    const clashes = await findAccountClashes(tx, rest);

    for (const user of rest) {
      if (!clashes.has(user)) clashes.set(user, linked.has(user) ? IDENTITY_TAKEN : ACCOUNT_TAKEN);
    }

    return clashes;
  });
}

/** Gives what `storeBatch` would, and writes nothing. */
export async function rehearseBatch(call: Call, users: UserRecord[]) {
  await releaseForeignIds(call, users);

  const clashes: Map<UserRecord, Clash> = await findAccountClashes(call, users);

  for (const user of await findLinkedAlready(call, users)) {
    if (!clashes.has(user)) clashes.set(user, IDENTITY_TAKEN);
  }

  return clashes;
}

/** A user who is copied from another directory of this database needs a new id. */
async function releaseForeignIds(call: Call, users: UserRecord[]): Promise<void> {
  const ids = users.flatMap((user) => user.id ?? []);
  if (ids.length === 0) return;

  const rows = await call.db.query<{ id: string; directory_id: string }>(
    'select id, directory_id from users where id = any($1)',
    [ids],
  );
  const foreign = new Set(
    rows.filter((row) => row.directory_id !== call.application.directoryId).map((row) => row.id),
  );

  for (const user of users) {
    if (user.id === null || !foreign.has(user.id)) continue;

    user.externalId ??= user.id;
    user.id = null;
  }
}
