import type { JWK } from 'jose';
import { addSeconds, type Clock, MINUTE } from '../clock.ts';
import type { Config } from '../config/read-config.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../config/settings.ts';
import type { Sql } from '../postgres/sql.ts';

/**
 * The keys of access tokens, and the RSA keys that sign ID and logout tokens while those are not
 * RSA. The second set has a table of its own, because release 0.1.0 signs with any row of the first.
 */
export const keyTables = { access: 'signing_keys', identity: 'id_token_keys' } as const;

export type KeySet = keyof typeof keyTables;

/** OpenID Connect requires it, whatever signs access tokens. */
export const ID_TOKEN_ALGORITHM = 'RS256';

interface StoredKey {
  set: KeySet;
  kid: string;
  algorithm: string;
  publicJwk: JWK;
  encryptedPrivateJwk: string;
  createdAt: Date;
  activatesAt: Date;
  revokedAt: Date | null;
  /** When the key's whole set stopped being needed. */
  retiredAt: Date | null;
}

/** `next`, `current` and `retired` keys are published. Only the current one signs. */
export type KeyState = 'next' | 'current' | 'retired' | 'expired' | 'revoked';

export interface ScheduledKey extends StoredKey {
  state: KeyState;
}

const COLUMNS = `sequence, kid, algorithm, public_jwk as "publicJwk",
  encrypted_private_jwk as "encryptedPrivateJwk", created_at as "createdAt",
  activates_at as "activatesAt", revoked_at as "revokedAt"`;

const ALL_KEYS = `
  select 'access' as set, ${COLUMNS}, null::timestamptz as "retiredAt" from signing_keys
  union all select 'identity', ${COLUMNS}, retired_at from id_token_keys
  order by "activatesAt", sequence`;

/** Returns every key with its state, those of access tokens first. */
export async function readKeys(sql: Sql, clock: Clock): Promise<ScheduledKey[]> {
  const { access = [], identity = [] } = Object.groupBy(
    await sql.query<StoredKey>(ALL_KEYS),
    (key) => key.set,
  );
  const now = clock.now();
  return [...scheduleKeys(access, now), ...scheduleKeys(identity, now)];
}

/** Computes each key's state at `now`. `keys` must be one set, sorted by activation time. */
function scheduleKeys(keys: StoredKey[], now: Date): ScheduledKey[] {
  const usable = keys.filter((key) => key.revokedAt === null && key.retiredAt === null);

  // Fall back to the first key, so that a replica can still sign if its clock is behind that of the
  // replica that created the key.
  const current = usable.findLast((key) => key.activatesAt <= now) ?? usable[0];

  const stateSince = (lastUse: Date): KeyState =>
    addSeconds(lastUse, MAX_ACCESS_TOKEN_TTL + MINUTE) > now ? 'retired' : 'expired';

  function stateOf(key: StoredKey): KeyState {
    if (key.revokedAt !== null) return 'revoked';
    if (key.retiredAt !== null) return stateSince(key.retiredAt);
    if (key === current) return 'current';

    const successor = usable[usable.indexOf(key) + 1];
    return key.activatesAt > now || !successor ? 'next' : stateSince(successor.activatesAt);
  }

  return keys.map((key) => ({ ...key, state: stateOf(key) }));
}

export function signsIdTokens({ algorithm }: { algorithm: string }): boolean {
  return algorithm === ID_TOKEN_ALGORITHM;
}

export function isPublished(key: ScheduledKey): boolean {
  return key.state !== 'expired' && key.state !== 'revoked';
}

/**
 * Returns the earliest time at which a new key may start signing. Some routers do not refetch the
 * JWKS when they see an unknown `kid`, so every cached copy must have been refreshed by then.
 */
export function earliestActivation(config: Config, publishedAt: Date): Date {
  return addSeconds(publishedAt, 2 * config.jwksMaxAge);
}
