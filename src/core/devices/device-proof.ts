import { z } from 'zod';
import { Device } from '../../db/entities/device.ts';
import { MINUTE } from '../../platform/clock.ts';
import { isId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, PosternError } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { type Call, limitByIp } from '../call/call.ts';
import { type ChallengeKind, issueChallenge, spendChallenge } from '../challenges.ts';
import { isSignedBy } from './device-key.ts';

export interface DeviceProof {
  deviceId: string;
  challenge: string;
  signature: Buffer;
}

/** Prefixes the signed message, so a signature made for another purpose cannot pass as a proof. */
const PREFIX = 'postern-device-proof:';

const deviceChallenge: ChallengeKind<null> = {
  purpose: 'device',
  noun: 'attempt',
  seconds: 5 * MINUTE,
  scope: 'application',
  data: z.null(),
};

/**
 * Issues a challenge for a device to sign. It is tied to no device, so it reveals nothing to an
 * anonymous caller.
 */
export async function createDeviceChallenge(
  call: Call,
): Promise<{ challenge: string; expiresIn: number }> {
  await limitByIp(call, 'deviceChallenge');

  const challenge = await issueChallenge(call, deviceChallenge, null, null);
  return { challenge, expiresIn: deviceChallenge.seconds };
}

export function readDeviceProof(header: string): DeviceProof {
  const [, deviceId, challenge, signature] = /^([\w-]+)\.([\w-]+)\.([\w+/=-]+)$/.exec(header) ?? [];
  if (!isId(deviceId) || !challenge || !signature) {
    throw badInput(
      'X-Device-Proof',
      untranslated('Must be DEVICE_ID.CHALLENGE.SIGNATURE, the last in base64url.'),
    );
  }
  return {
    deviceId: deviceId.toLowerCase(),
    challenge,
    signature: Buffer.from(signature, 'base64'),
  };
}

export async function requireDevice(tx: Call, userId: string, id: string): Promise<Device> {
  const device = await tx.db.em.findOne(Device, { id, userId });
  if (device) return device;

  throw new PosternError('INVALID_TOKEN', errorTexts.deviceUnknown(), {
    reason: 'UNKNOWN_DEVICE',
  });
}

export async function acceptDeviceProof(
  tx: Call,
  userId: string,
  proof: DeviceProof,
): Promise<void> {
  const device = await requireDevice(tx, userId, proof.deviceId);
  if (!isSignedBy(device.publicKey, PREFIX + proof.challenge, proof.signature)) {
    throw new PosternError(
      'INVALID_TOKEN',
      untranslated("The signature does not fit the device's key."),
      {
        reason: 'BAD_DEVICE_SIGNATURE',
      },
    );
  }

  await spendChallenge(tx, deviceChallenge, proof.challenge);
  await tx.db.em.nativeUpdate(Device, device.id, { lastSeenAt: tx.clock.now() });
}
