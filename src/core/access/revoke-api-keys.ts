import { type FilterObject, LockMode } from '@mikro-orm/core';
import { z } from 'zod';
import { ApiKey } from '../../db/entities/organization.ts';
import { type BatchScope, type BulkKind, progressThrough } from '../bulk/bulk-kind.ts';
import { startBulkChange } from '../bulk/start-bulk-change.ts';
import type { Call } from '../call/call.ts';
import { recordEvents } from '../events/record-event.ts';

/**
 * Permanently revokes the matching keys, and records why. `reason` is a word in snake case. For keys
 * of which there may be any number, use `revokeKeysInOrganization` or `revokeKeysOfUser`.
 */
export async function revokeApiKeys(
  tx: BatchScope,
  where: FilterObject<ApiKey>,
  reason: string,
): Promise<void> {
  const keys = await tx.db.em.find(
    ApiKey,
    { $and: [where, { revokedAt: null }] },
    { fields: ['organizationId'], orderBy: { id: 'asc' }, lockMode: LockMode.PESSIMISTIC_WRITE },
  );
  if (keys.length === 0) return;

  const ids = keys.map(({ id }) => id);
  await tx.db.em.nativeUpdate(ApiKey, { id: ids }, { revokedAt: tx.clock.now() });
  await recordEvents(
    tx,
    keys.map(({ id, organizationId }) => ({
      type: 'api_key.revoked',
      organizationId,
      data: { apiKeyId: id, reason },
    })),
  );
}

const revocation = z.object({
  whose: z.object({ organizationId: z.string().optional(), userId: z.string().optional() }),
  /** If given, only the keys that had expired by this time are revoked. */
  expiredBy: z.iso.datetime().optional(),
  reason: z.string(),
});

export const keyRevocation: BulkKind<z.output<typeof revocation>> = {
  name: 'revoke_api_keys',
  details: revocation,

  async runBatch(tx, { details: { whose, expiredBy, reason }, after, limit }) {
    const expired = expiredBy ? { expiresAt: { $lte: new Date(expiredBy) } } : {};
    const keys = await tx.db.em.find(
      ApiKey,
      { ...whose, ...expired, revokedAt: null, id: { $gt: after } },
      { fields: ['id'], orderBy: { id: 'asc' }, limit },
    );

    if (keys.length > 0) await revokeApiKeys(tx, { id: keys.map(({ id }) => id) }, reason);
    return progressThrough(keys, limit);
  },
};

/**
 * Revokes the keys in a locked organization: one member's, or everyone's. Those that work are few,
 * and are revoked at once. There may be any number that have expired.
 */
export async function revokeKeysInOrganization(
  tx: Call,
  whose: { organizationId: string; userId?: string },
  reason: string,
): Promise<void> {
  const now = tx.clock.now();
  const unexpired = { $or: [{ expiresAt: null }, { expiresAt: { $gt: now } }] };

  await revokeApiKeys(tx, { ...whose, ...unexpired }, reason);
  await startBulkChange(tx, keyRevocation, whose.organizationId, {
    whose,
    expiredBy: now.toISOString(),
    reason,
  });
}

/**
 * Revokes the keys of a user who is being disabled or deleted. The user's status shuts out those that
 * wait for a batch, so it must not change back until the last one.
 */
export async function revokeKeysOfUser(tx: Call, userId: string, reason: string): Promise<void> {
  await startBulkChange(tx, keyRevocation, userId, { whose: { userId }, reason });
}
