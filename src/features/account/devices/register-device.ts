import { z } from 'zod';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { readPublicKey } from '../../../core/devices/device-key.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { transaction } from '../../../db/database.ts';
import { Device } from '../../../db/entities/device.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { lockOwnAccount } from '../lock-own-account.ts';

const newDevice = z.object({
  fingerprint: lineOfText(255),
  publicKey: z.string(),
  label: lineOfText(100).nullish(),
  userAgent: lineOfText(512).nullish(),
});

export async function registerDevice(
  call: Call,
  input: z.input<typeof newDevice>,
): Promise<Device> {
  const { fingerprint, label, userAgent, publicKey: pem } = parseInput(newDevice, input);
  const publicKey = readPublicKey(pem);
  await call.rateLimits.spend('deviceChange', signedInUser(call).user.id);

  return transaction(call, async (tx) => {
    const { id: userId } = await lockOwnAccount(tx);
    const others = await tx.db.em.find(Device, { userId });
    const { maxDevices } = tx.config;

    if (
      others.some((other) => other.fingerprint === fingerprint || other.publicKey === publicKey)
    ) {
      throw conflict('DEVICE_EXISTS', errorTexts.deviceExists());
    }
    if (others.length >= maxDevices) {
      throw conflict('LIMIT_REACHED', errorTexts.tooManyDevices({ count: maxDevices }));
    }

    const device = {
      id: newId(),
      userId,
      fingerprint,
      publicKey,
      label: label ?? null,
      userAgent: userAgent ?? tx.remote.userAgent,
      trustedAt: null,
      lastSeenAt: null,
      createdAt: tx.clock.now(),
    };
    await tx.db.em.insert(Device, device);
    await recordEvent(tx, { type: 'device.registered', userId, data: { deviceId: device.id } });
    return device;
  });
}
