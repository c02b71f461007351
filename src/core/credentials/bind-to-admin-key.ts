import { LockMode } from '@mikro-orm/core';
import type { Database } from '../../db/database.ts';
import { AdminKey } from '../../db/entities/admin-key.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { ADMIN_KEY_ENDED, liveAt } from './authenticate-admin-key.ts';

/**
 * Returns a database whose transactions commit only while the key is live, whichever lock they have
 * waited for. The key stays locked until the commit, so nothing commits after a revocation has.
 */
export function bindToAdminKey({ db, clock }: Call, id: string): Database {
  async function confirm({ em }: Database): Promise<void> {
    const lockMode = LockMode.PESSIMISTIC_READ;
    const key = await em.findOne(AdminKey, { id, ...liveAt(clock.now()) }, { lockMode });
    if (!key) throw unauthenticated(ADMIN_KEY_ENDED);
  }

  return { ...db, confirm };
}
