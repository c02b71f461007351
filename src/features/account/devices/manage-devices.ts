import { checkMayAdminister } from '../../../core/access/staff.ts';
import { adminKeyOf } from '../../../core/call/actor-traits.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { distrustDevices, revokeCertificates } from '../../../core/devices/revoke-certificates.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import { Device } from '../../../db/entities/device.ts';
import { User } from '../../../db/entities/user.ts';
import { notFound } from '../../../platform/errors/errors.ts';

/** Users may manage their own devices, and the backend may manage any in the directory. */
async function reaches(call: Call, userId: string): Promise<boolean> {
  if (!adminKeyOf(call.actor)) {
    const { user } = signedInUser(call);
    if (user.id === userId) return true;
    if (!user.superadmin) return false;
  }

  const { directoryId } = call.application;
  return (await call.db.em.count(User, { id: userId, directoryId })) > 0;
}

export async function listDevices(call: Call, userId: string): Promise<Device[]> {
  if (!(await reaches(call, userId))) throw notFound('user');
  return call.db.em.find(Device, { userId }, { orderBy: { id: 'desc' } });
}

/** Runs `work` with the device's owner locked. A sign-in with the device takes the same lock. */
export function changeDevice<Result>(
  call: Call,
  id: string,
  work: (tx: Call, device: Device) => Promise<Result>,
): Promise<Result> {
  return transaction(call, async (tx) => {
    const seen = await tx.db.em.findOne(Device, id);
    if (!seen || !(await reaches(tx, seen.userId))) throw notFound('device');

    checkMayAdminister(tx, await lockUser(tx, seen.userId));
    const device = await tx.db.em.findOne(Device, id);
    if (!device) throw notFound('device');
    return work(tx, device);
  });
}

export function trustDevice(call: Call, deviceId: string): Promise<Device> {
  return changeDevice(call, deviceId, async (tx, device) => {
    if (device.trustedAt) return device;

    const trustedAt = tx.clock.now();
    await tx.db.em.nativeUpdate(Device, deviceId, { trustedAt });
    await recordEvent(tx, { type: 'device.trusted', userId: device.userId, data: { deviceId } });
    return { ...device, trustedAt };
  });
}

export function distrustDevice(call: Call, deviceId: string): Promise<Device> {
  return changeDevice(call, deviceId, async (tx, device) => {
    await distrustDevices(tx, device.userId, deviceId);
    return { ...device, trustedAt: null };
  });
}

export function revokeDevice(call: Call, deviceId: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'device.revoked',
    byCaller: true,
    data: { deviceId },
  });

  return changeDevice(call, deviceId, async (tx, { userId }) => {
    await revokeCertificates(tx, userId, deviceId);
    await endSessions(tx, { userId, deviceId }, 'device_revoked');
    await tx.db.em.nativeDelete(Device, deviceId);
    await recordEvent(tx, { type: 'device.revoked', userId, data: { deviceId } });
  }).catch(ifRepeated);
}
