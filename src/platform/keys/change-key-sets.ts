import { readKeys, type ScheduledKey, signsIdTokens } from './key-schedule.ts';
import type { KeyStore } from './rotate-keys.ts';

type Stores = Omit<KeyStore, 'set'>;

function willSign({ state }: ScheduledKey): boolean {
  return state === 'current' || state === 'next';
}

/** The key that has signed stays published for its tokens. The one that has not is dropped. */
async function retireIdentityKeys({ sql, clock }: Stores, keys: ScheduledKey[]): Promise<void> {
  const unused = keys.filter(({ state }) => state === 'next').map(({ kid }) => kid);

  await sql.query('delete from id_token_keys where kid = any($1)', [unused]);
  await sql.query(
    `update id_token_keys set retired_at = least($1, (
       select min(activates_at) from id_token_keys successor
       where successor.revoked_at is null and successor.activates_at > id_token_keys.activates_at))
     where retired_at is null`,
    [clock.now()],
  );
}

/**
 * Makes a change to the keys of access tokens, and then to those of ID tokens if they are needed.
 * ID tokens need their own RSA keys as soon as a key that is not RSA is scheduled for access
 * tokens. That way both new keys are published equally long before they sign.
 */
export async function changeKeySets(
  stores: Stores,
  change: (store: KeyStore) => Promise<void>,
): Promise<void> {
  await change({ ...stores, set: 'access' });

  const inUse = (await readKeys(stores.sql, stores.clock)).filter(willSign);
  const { access = [], identity = [] } = Object.groupBy(inUse, (key) => key.set);

  if (!access.every(signsIdTokens)) await change({ ...stores, set: 'identity' });
  else if (identity.length > 0) await retireIdentityKeys(stores, identity);
}
