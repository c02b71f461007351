import { type CryptoKey, importJWK, type JWK } from 'jose';
import type { Clock } from '../clock.ts';
import { unavailable } from '../errors/errors.ts';
import { polled } from '../postgres/polled.ts';
import type { Sql } from '../postgres/sql.ts';
import {
  isPublished,
  type KeySet,
  readKeys,
  type ScheduledKey,
  signsIdTokens,
} from './key-schedule.ts';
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
  loaded: Map<string, UsableKey>;
  current: Partial<Record<KeySet, UsableKey>>;
  forAccess: Map<string, UsableKey>;
  jwks: JWK[];
  everForIdTokens: JWK[];
}

/** This replica's cache of the signing keys. */
export interface KeyRing {
  /**
   * Returns the key to sign access tokens with. A caller inside a transaction must pass it, so that
   * a reload does not wait for a second connection.
   */
  current(transaction?: Sql): Promise<UsableKey>;
  /** Likewise for ID and logout tokens. It is the same key, if that is an RSA key. */
  currentForIdTokens(transaction?: Sql): Promise<UsableKey>;
  /** Returns the keys that verify access tokens by `kid`, with the current key first. */
  published(): Promise<ReadonlyMap<string, UsableKey>>;
  /** Returns every published key: those above, and then those that sign only ID tokens. */
  jwks(): Promise<JWK[]>;
  /** Finds a key that may have signed an ID token. It may have expired, but is not revoked. */
  findIdTokenKey(kid: string): Promise<JWK | undefined>;
  forget(): void;
}

function required(key: UsableKey | undefined): UsableKey {
  if (!key) throw unavailable('There is no signing key.');
  return key;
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
    const scheduled = (await readKeys(sql, clock)).filter((key) => key.state !== 'revoked');
    const loaded = new Map<string, UsableKey>();
    const published: Record<KeySet, UsableKey[]> = { access: [], identity: [] };
    const current: Keys['current'] = {};

    for (const stored of scheduled.filter(isPublished)) {
      const key = previous?.loaded.get(stored.kid) ?? (await importKey(stored));
      loaded.set(key.kid, key);

      if (stored.state === 'current') current[stored.set] = key;
      published[stored.set][stored.state === 'current' ? 'unshift' : 'push'](key);
    }
    return {
      loaded,
      current,
      forAccess: new Map(published.access.map((key) => [key.kid, key])),
      jwks: [...published.access, ...published.identity].map((key) => key.publicJwk),
      everForIdTokens: scheduled.filter(signsIdTokens).map((key) => key.publicJwk),
    };
  });

  return {
    current: async (transaction) => required((await keys.get(transaction)).current.access),
    async currentForIdTokens(transaction) {
      const { access, identity } = (await keys.get(transaction)).current;
      return required(access && signsIdTokens(access) ? access : identity);
    },
    published: async () => (await keys.get()).forAccess,
    jwks: async () => (await keys.get()).jwks,
    findIdTokenKey: async (kid) =>
      (await keys.get()).everForIdTokens.find((jwk) => jwk.kid === kid),
    forget: keys.forget,
  };
}
