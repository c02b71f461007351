import type { JWK } from 'jose';
import { addSeconds, MINUTE } from '../clock.ts';
import type { Config } from '../config/read-config.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../config/settings.ts';
import type { Sql } from '../postgres/sql.ts';

export interface StoredKey {
  kid: string;
  algorithm: string;
  publicJwk: JWK;
  encryptedPrivateJwk: string;
  createdAt: Date;
  activatesAt: Date;
  revokedAt: Date | null;
}

/** `next`, `current` and `retired` keys are published. Only the current one signs. */
export type KeyState = 'next' | 'current' | 'retired' | 'expired' | 'revoked';

export interface ScheduledKey extends StoredKey {
  state: KeyState;
}

export function readKeys(sql: Sql): Promise<StoredKey[]> {
  return sql.query<StoredKey>(
    `select kid, algorithm, public_jwk as "publicJwk",
            encrypted_private_jwk as "encryptedPrivateJwk", created_at as "createdAt",
            activates_at as "activatesAt", revoked_at as "revokedAt"
     from signing_keys order by activates_at, sequence`,
  );
}

/** Computes each key's state at `now`. `keys` must be sorted by activation time. */
export function scheduleKeys(keys: StoredKey[], now: Date): ScheduledKey[] {
  const usable = keys.filter((key) => key.revokedAt === null);

  // Fall back to the first key, so that a replica can still sign if its clock is behind that of the
  // replica that created the key.
  const current = usable.findLast((key) => key.activatesAt <= now) ?? usable[0];

  function stateOf(key: StoredKey): KeyState {
    if (key.revokedAt !== null) return 'revoked';
    if (key === current) return 'current';

    const successor = usable[usable.indexOf(key) + 1];
    if (key.activatesAt > now || !successor) return 'next';

    const lastTokenExpires = addSeconds(successor.activatesAt, MAX_ACCESS_TOKEN_TTL + MINUTE);
    return lastTokenExpires > now ? 'retired' : 'expired';
  }

  return keys.map((key) => ({ ...key, state: stateOf(key) }));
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
