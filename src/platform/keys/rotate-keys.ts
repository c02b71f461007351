import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import { addSeconds, type Clock, DAY } from '../clock.ts';
import type { Config } from '../config/read-config.ts';
import type { Sql } from '../postgres/sql.ts';
import {
  earliestActivation,
  ID_TOKEN_ALGORITHM,
  type KeySet,
  type KeyState,
  keyTables,
  readKeys,
  type ScheduledKey,
} from './key-schedule.ts';
import type { Secrets } from './secrets.ts';

/** What the key functions need. `sql` must be a transaction that holds the signing-keys lock. */
export interface KeyStore {
  sql: Sql;
  config: Config;
  clock: Clock;
  secrets: Secrets;
  set: KeySet;
}

export const PRIVATE_KEY_PURPOSE = 'signing-key';

async function findKey(store: KeyStore, state: KeyState): Promise<ScheduledKey | undefined> {
  const keys = await readKeys(store.sql, store.clock);
  return keys.find((key) => key.set === store.set && key.state === state);
}

function algorithmOf({ set, config }: KeyStore): string {
  return set === 'access' ? config.signingAlgorithm : ID_TOKEN_ALGORITHM;
}

async function addKey(store: KeyStore, activatesAt: Date): Promise<void> {
  const algorithm = algorithmOf(store);
  const pair = await generateKeyPair(algorithm, { extractable: true });
  const publicJwk = await exportJWK(pair.publicKey);
  const kid = Buffer.from(await calculateJwkThumbprint(publicJwk), 'base64url').toString(
    'hex',
    0,
    16,
  );
  const privateJwk = JSON.stringify(await exportJWK(pair.privateKey));

  await store.sql.query(
    `insert into ${keyTables[store.set]}
       (kid, algorithm, public_jwk, encrypted_private_jwk, created_at, activates_at)
     values ($1, $2, $3, $4, $5, $6)`,
    [
      kid,
      algorithm,
      { ...publicJwk, kid, alg: algorithm, use: 'sig' },
      store.secrets.encrypt(PRIVATE_KEY_PURPOSE, privateJwk),
      store.clock.now(),
      activatesAt,
    ],
  );
}

async function activate(store: KeyStore, key: ScheduledKey, time: Date): Promise<void> {
  await store.sql.query(`update ${keyTables[store.set]} set activates_at = $2 where kid = $1`, [
    key.kid,
    time,
  ]);
}

function latest(first: Date, second: Date): Date {
  return first > second ? first : second;
}

/**
 * Creates the current key and the next key if they are missing. The next key is published in
 * advance, so verifiers already know it if an emergency rotation is needed.
 */
export async function ensureKeys(store: KeyStore): Promise<void> {
  const now = store.clock.now();
  const current = await findKey(store, 'current');
  if (!current) await addKey(store, now);
  if (await findKey(store, 'next')) return;

  const due = addSeconds(current?.activatesAt ?? now, store.config.keyRotationDays * DAY);
  await addKey(store, latest(due, earliestActivation(store.config, now)));
}

/** Brings the next key in line with the settings for the algorithm and the rotation period. */
export async function applyKeySettings(store: KeyStore): Promise<void> {
  const { config, clock, sql } = store;
  const current = await findKey(store, 'current');
  const next = await findKey(store, 'next');

  if (next && next.algorithm !== algorithmOf(store)) {
    await sql.query(`delete from ${keyTables[store.set]} where kid = $1`, [next.kid]);
  }
  await ensureKeys(store);
  if (!current) return;

  const period = current.algorithm === algorithmOf(store) ? config.keyRotationDays * DAY : 0;
  await bringForward(store, latest(addSeconds(current.activatesAt, period), clock.now()));
}

async function bringForward(store: KeyStore, wanted: Date): Promise<void> {
  const next = await findKey(store, 'next');
  if (!next) return;

  const time = latest(wanted, earliestActivation(store.config, next.createdAt));
  if (time < next.activatesAt) await activate(store, next, time);
  await ensureKeys(store);
}

/**
 * Schedules the next key to start signing as soon as every verifier can have fetched it. With
 * `force`, it starts immediately.
 */
export async function rotateKeys(store: KeyStore, force: boolean): Promise<void> {
  await ensureKeys(store);
  const next = await findKey(store, 'next');

  if (force && next) await activate(store, next, store.clock.now());
  else await bringForward(store, store.clock.now());
  await ensureKeys(store);
}

/**
 * Revokes a key, so that no token signed with it verifies. If it is the current key, the next key
 * starts signing immediately.
 */
export async function revokeKey(store: KeyStore, kid: string): Promise<void> {
  if ((await findKey(store, 'current'))?.kid === kid) await rotateKeys(store, true);

  await store.sql.query(
    `update ${keyTables[store.set]} set revoked_at = coalesce(revoked_at, $2) where kid = $1`,
    [kid, store.clock.now()],
  );
}
