import type { Call } from '../../../core/call/call.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { isInDefaultDirectory } from '../applications/call-in-application.ts';
import { changeAdminKeys, recordKeyEvent } from './change-admin-keys.ts';

/** Only admins of the default directory reach the keys of another. A repeat changes nothing. */
export function revokeAdminKey(call: Call, id: string): Promise<AdminKey> {
  return changeAdminKeys(call, async (tx) => {
    const key = isId(id) ? await tx.db.em.findOne(AdminKey, id) : null;
    const inReach =
      key?.directoryId === tx.application.directoryId || (await isInDefaultDirectory(tx));
    if (!key || !inReach) throw notFound('admin key');
    if (key.revokedAt) return key;

    // The key's own transactions lock it last, so this one does too, or the two could deadlock.
    const revokedAt = tx.clock.now();
    await recordKeyEvent(tx, 'admin_key.revoked', key);
    await tx.db.em.nativeUpdate(AdminKey, key.id, { revokedAt });
    return { ...key, revokedAt };
  });
}
