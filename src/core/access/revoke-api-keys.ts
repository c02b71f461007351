import { type FilterObject, LockMode } from '@mikro-orm/core';
import { ApiKey } from '../../db/entities/organization.ts';
import type { Call } from '../call/call.ts';
import { recordEvents } from '../events/record-event.ts';

/** Permanently revokes the matching keys, and records why. `reason` is a word in snake case. */
export async function revokeApiKeys(
  tx: Call,
  where: FilterObject<ApiKey>,
  reason: string,
): Promise<void> {
  const keys = await tx.db.em.find(
    ApiKey,
    { $and: [where, { revokedAt: null }] },
    { orderBy: { id: 'asc' }, lockMode: LockMode.PESSIMISTIC_WRITE },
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
