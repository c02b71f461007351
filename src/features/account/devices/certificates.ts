import { type Call, signedInUser } from '../../../core/call/call.ts';
import { signCertificate } from '../../../core/devices/ca/sign-certificate.ts';
import { revokeCertificates } from '../../../core/devices/revoke-certificates.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { DeviceCertificate } from '../../../db/entities/device.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict, forbidden, notFound } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { lockOwnAccount } from '../lock-own-account.ts';
import { changeDevice } from './manage-devices.ts';

/** The active certificate of each device that has one. */
export async function findActiveCertificates(
  { db, clock }: Call,
  deviceIds: string[],
): Promise<Map<string, DeviceCertificate>> {
  const active = { deviceId: deviceIds, revokedAt: null, expiresAt: { $gt: clock.now() } };
  const certificates = await db.em.find(DeviceCertificate, active);
  return new Map(certificates.map((certificate) => [certificate.deviceId, certificate]));
}

export async function issueCertificate(
  call: Call,
  { deviceId, replace }: { deviceId: string; replace?: boolean | null },
): Promise<DeviceCertificate> {
  const userId = signedInUser(call).user.id;
  await call.rateLimits.spend('deviceChange', userId);
  // Renewals have their own limit, since each one adds the old certificate to the revocation list
  // until it expires.
  if (replace) await call.rateLimits.spend('certificateRenewal', userId);

  return changeDevice(call, deviceId, async (tx, device) => {
    if (device.userId !== userId) throw notFound('device');
    // Checks the session again, since the account may have been disabled while this request waited
    // for the lock.
    await lockOwnAccount(tx);
    if (!device.trustedAt) throw forbidden('DEVICE_NOT_TRUSTED', errorTexts.deviceNotTrusted());

    if (replace) await revokeCertificates(tx, userId, deviceId);
    else if ((await findActiveCertificates(tx, [deviceId])).size > 0) {
      throw conflict(
        'CERTIFICATE_ACTIVE',
        untranslated('The device has a certificate. Pass `replace` to renew it.'),
      );
    }

    const certificate = await signCertificate(tx, device);
    const data = { deviceId, serialNumber: certificate.serialNumber };
    await tx.db.em.insert(DeviceCertificate, certificate);
    await recordEvent(tx, { type: 'device.certificate_issued', userId, data });
    return certificate;
  });
}
