import type { Call } from '../../../core/call/call.ts';
import { transaction } from '../../../db/database.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import type { UserRecord } from '../user-record.ts';
import { type Clash, findAccountClashes, findLinkedAlready } from './find-clashes.ts';
import { insertUsers } from './insert-users.ts';
import { retryCollisions } from './retry-collisions.ts';

const IDENTITY_TAKEN = { cause: 'another account has an identity or a passkey of this user' };
const ACCOUNT_TAKEN = { cause: 'an account got in the way during the import; run it again' };

type Lock = (tx: Call, name: string) => Promise<void>;

/** The shared form of `lockName`: holders do not block each other, only the exclusive lock. */
async function lockShared(tx: Call, name: string): Promise<void> {
  await tx.db.query('select pg_advisory_xact_lock_shared(hashtextextended($1, 0))', [name]);
}

/**
 * Stores the new users in one transaction, so a crash never leaves one half imported. It never
 * changes an existing account. Returns the users that it did not store, each with the reason.
 */
export function storeBatch(call: Call, users: UserRecord[], source: string) {
  return retryCollisions((isRetry) =>
    storeUnder(isRetry ? lockName : lockShared, call, users, source),
  );
}

/**
 * Batches run concurrently under a shared lock. One that collides is retried under the exclusive
 * lock.
 */
function storeUnder(lock: Lock, call: Call, users: UserRecord[], source: string) {
  return transaction(call, async (tx) => {
    await lock(tx, `postern:import:${tx.application.directoryId}`);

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

/** Returns what `storeBatch` would, without writing anything. */
export async function rehearseBatch(call: Call, users: UserRecord[]) {
  await releaseForeignIds(call, users);

  const clashes: Map<UserRecord, Clash> = await findAccountClashes(call, users);

  for (const user of await findLinkedAlready(call, users)) {
    if (!clashes.has(user)) clashes.set(user, IDENTITY_TAKEN);
  }

  return clashes;
}

/**
 * Drops any id that belongs to a user of another directory, so that the imported user gets a new
 * one. The old id becomes their external id if they have none.
 */
async function releaseForeignIds(call: Call, users: UserRecord[]): Promise<void> {
  const ids = users.flatMap((user) => user.id ?? []);
  if (ids.length === 0) return;

  const rows = await call.db.kysely
    .selectFrom('users')
    .select(['id', 'directoryId'])
    .where((eb) => eb('id', '=', eb.fn.any(eb.val(ids))))
    .execute();
  const foreign = new Set(
    rows.filter((row) => row.directoryId !== call.application.directoryId).map((row) => row.id),
  );

  for (const user of users) {
    if (user.id === null || !foreign.has(user.id)) continue;

    user.externalId ??= user.id;
    user.id = null;
  }
}
