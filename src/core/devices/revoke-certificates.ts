import type { Call } from '../call/call.ts';
import { recordEvents } from '../events/record-event.ts';

/** A subquery for one of a user's devices or, given no id, for all of them. */
function deviceIds(tx: Call, userId: string, deviceId?: string) {
  const all = tx.db.kysely.selectFrom('devices').select('id').where('userId', '=', userId);
  return deviceId === undefined ? all : all.where('id', '=', deviceId);
}

/** Revokes the active certificate of a user's device, or of all their devices if none is given. */
export async function revokeCertificates(
  tx: Call,
  userId: string,
  deviceId?: string,
): Promise<void> {
  const now = tx.clock.now();
  const revoked = await tx.db.kysely
    .updateTable('device_certificates')
    .set({ revokedAt: now })
    .where('deviceId', 'in', deviceIds(tx, userId, deviceId))
    .where('revokedAt', 'is', null)
    .where('expiresAt', '>', now)
    .returning(['deviceId', 'serialNumber'])
    .execute();
  if (revoked.length === 0) return;

  await recordEvents(
    tx,
    revoked.map((data) => ({ type: 'device.certificate_revoked', userId, data })),
  );
}

/**
 * Removes the trust from a user's device, or from all their devices if none is given, and revokes
 * their certificates.
 */
export async function distrustDevices(tx: Call, userId: string, deviceId?: string): Promise<void> {
  const distrusted = await tx.db.kysely
    .updateTable('devices')
    .set({ trustedAt: null })
    .where('id', 'in', deviceIds(tx, userId, deviceId))
    .where('trustedAt', 'is not', null)
    .returning('id as deviceId')
    .execute();
  if (distrusted.length === 0) return;

  await revokeCertificates(tx, userId, deviceId);
  await recordEvents(
    tx,
    distrusted.map((data) => ({ type: 'device.distrusted', userId, data })),
  );
}
