import type { Call } from '../call/call.ts';
import { recordEvents } from '../events/record-event.ts';

/** Revokes the active certificate of one of a user's devices, or else of all of them. */
export async function revokeCertificates(
  tx: Call,
  userId: string,
  deviceId?: string,
): Promise<void> {
  const revoked = await tx.db.query<{ deviceId: string; serialNumber: string }>(
    `update device_certificates set revoked_at = $3
     where device_id in (select id from devices where user_id = $1 and id = coalesce($2, id))
       and revoked_at is null and expires_at > $3
     returning device_id as "deviceId", serial_number as "serialNumber"`,
    [userId, deviceId ?? null, tx.clock.now()],
  );
  if (revoked.length === 0) return;

  await recordEvents(
    tx,
    revoked.map((data) => ({ type: 'device.certificate_revoked', userId, data })),
  );
}

/** Takes back the trust in one of a user's devices, or else in all of them, and their certificates. */
export async function distrustDevices(tx: Call, userId: string, deviceId?: string): Promise<void> {
  const distrusted = await tx.db.query<{ deviceId: string }>(
    `update devices set trusted_at = null
     where user_id = $1 and id = coalesce($2, id) and trusted_at is not null
     returning id as "deviceId"`,
    [userId, deviceId ?? null],
  );
  if (distrusted.length === 0) return;

  await revokeCertificates(tx, userId, deviceId);
  await recordEvents(
    tx,
    distrusted.map((data) => ({ type: 'device.distrusted', userId, data })),
  );
}
