import type { Device, DeviceCertificate } from '../../../db/entities/device.ts';
import { addSeconds, DAY, unixSeconds } from '../../../platform/clock.ts';
import type { Call } from '../../call/call.ts';
import { newSerialNumber, openCa, publishedUrl, signingAlgorithm, validFrom } from './ca.ts';
import { loadX509 } from './load-x509.ts';

/** The OID of `UID`. */
const USER_ID = '0.9.2342.19200300.100.1.1';

/**
 * Issues a device certificate. Its subject contains only ids, so no user-supplied text is signed.
 */
export async function signCertificate(call: Call, device: Device): Promise<DeviceCertificate> {
  const { directoryId } = call.application;
  const x509 = await loadX509();
  const ca = await openCa(call, directoryId);

  const publicKey = new x509.PublicKey(device.publicKey);
  const serialNumber = newSerialNumber();
  const issuedAt = new Date(unixSeconds(call.clock.now()) * 1000);
  const expiresAt = addSeconds(issuedAt, call.config.deviceCertificateDays * DAY);

  const certificate = await x509.X509CertificateGenerator.create({
    serialNumber,
    subject: [{ [USER_ID]: [device.userId] }, { CN: [device.id] }],
    issuer: ca.certificate.subjectName,
    notBefore: validFrom(issuedAt),
    notAfter: expiresAt,
    publicKey,
    signingKey: ca.signingKey,
    signingAlgorithm,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.clientAuth]),
      new x509.CRLDistributionPointsExtension([publishedUrl(call, directoryId, 'crl.der')]),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      ca.keyIdentifier,
    ],
  });

  return {
    serialNumber,
    directoryId,
    deviceId: device.id,
    kid: ca.kid,
    certificate: `${certificate.toString('pem')}\n`,
    issuedAt,
    expiresAt,
    revokedAt: null,
  };
}
