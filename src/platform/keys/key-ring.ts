import { type CryptoKey, importJWK, type JWK } from 'jose';
import type { Clock } from '../clock.ts';
import { unavailable } from '../errors/errors.ts';
import { polled } from '../postgres/polled.ts';
import type { Sql } from '../postgres/sql.ts';
import { isPublished, readKeys, type ScheduledKey, scheduleKeys } from './key-schedule.ts';
import { PRIVATE_KEY_PURPOSE } from './rotate-keys.ts';
import type { Secrets } from './secrets.ts';

export interface UsableKey {
  kid: string;
  algorithm: string;
  publicJwk: JWK;
  publicKey: CryptoKey | Uint8Array;
  privateKey: CryptoKey | Uint8Array;
}

interface Keys {
  current: UsableKey | undefined;
  published: Map<string, UsableKey>;
}

/** This replica's cache of the signing keys. */
export interface KeyRing {
  /**
   * Returns the key to sign with. A caller inside a transaction must pass the transaction, so that
   * a reload does not wait for a second connection.
   */
  current(transaction?: Sql): Promise<UsableKey>;
  /** Returns the published keys by `kid`, with the current key first. */
  published(): Promise<ReadonlyMap<string, UsableKey>>;
  forget(): void;
}

export function createKeyRing(direct: Sql, clock: Clock, secrets: Secrets): KeyRing {
  async function importKey(key: ScheduledKey): Promise<UsableKey> {
    const { kid, algorithm, publicJwk } = key;
    const privateJwk: JWK = JSON.parse(
      secrets.decrypt(PRIVATE_KEY_PURPOSE, key.encryptedPrivateJwk),
    );
    return {
      kid,
      algorithm,
      publicJwk,
      publicKey: await importJWK(publicJwk, algorithm),
      privateKey: await importJWK(privateJwk, algorithm),
    };
  }

  const keys = polled<Keys>(direct, async (sql, previous) => {
    const scheduled = scheduleKeys(await readKeys(sql), clock.now()).filter(isPublished);
    const current = scheduled.find((key) => key.state === 'current');
    const published = new Map<string, UsableKey>();

    for (const key of new Set(current ? [current, ...scheduled] : scheduled)) {
      published.set(key.kid, previous?.published.get(key.kid) ?? (await importKey(key)));
    }
    return { current: current && published.get(current.kid), published };
  });

  return {
    async current(transaction) {
      const { current } = await keys.get(transaction);
      if (!current) throw unavailable('There is no signing key.');
      return current;
    },
    published: async () => (await keys.get()).published,
    forget: keys.forget,
  };
}
