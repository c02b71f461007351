import { randomBytes } from 'node:crypto';
import type { Extension, X509Certificate } from '@peculiar/x509';
import { DeviceCa } from '../../../db/entities/device.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { addSeconds, DAY, MINUTE } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { loadX509 } from './load-x509.ts';

export interface Ca {
  certificate: X509Certificate;
  signingKey: CryptoKey;
  kid: string;
  /** The extension that identifies this CA in the certificates and lists that it signs. */
  keyIdentifier: Extension;
}

export const signingAlgorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

const PURPOSE = 'device-authority-key';
const LIFETIME_SECONDS = 30 * 365 * DAY;

/** Backdates the start of validity by five minutes, for verifiers whose clocks are slow. */
export function validFrom(now: Date): Date {
  return addSeconds(now, -5 * MINUTE);
}

/**
 * Returns a random serial number. The fixed first byte keeps it positive and of constant length.
 */
export function newSerialNumber(): string {
  return `40${randomBytes(15).toString('hex')}`;
}

export function publishedUrl(
  { config }: Runtime,
  directoryId: string,
  file: 'ca.pem' | 'crl.pem' | 'crl.der',
): string {
  return `${config.baseUrl}/devices/${file}?directory=${directoryId}`;
}

async function createCa({ db, clock, secrets }: Runtime, directoryId: string): Promise<void> {
  const x509 = await loadX509();
  const { keyCertSign, cRLSign } = x509.KeyUsageFlags;
  const keys = await crypto.subtle.generateKey(signingAlgorithm, true, ['sign', 'verify']);

  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: `O=Postern, OU=${directoryId}, CN=Postern device authority`,
    serialNumber: newSerialNumber(),
    notBefore: validFrom(clock.now()),
    notAfter: addSeconds(clock.now(), LIFETIME_SECONDS),
    keys,
    signingAlgorithm,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(keyCertSign | cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  });
  const privateKey = JSON.stringify(await crypto.subtle.exportKey('jwk', keys.privateKey));

  await db.kysely
    .insertInto('device_authorities')
    .values({
      id: newId(),
      directoryId,
      certificate: certificate.toString('pem'),
      encryptedPrivateKey: secrets.encrypt(PURPOSE, privateKey),
      createdAt: clock.now(),
    })
    .onConflict((conflict) => conflict.column('directoryId').doNothing())
    .execute();
}

/**
 * Returns the directory's CA, and creates it on first use. If several replicas create it at the
 * same time, all of them use the one that was inserted first.
 */
export async function findCa(
  runtime: Runtime,
  directoryId: string,
): Promise<{ certificate: string; encryptedPrivateKey: string }> {
  const found = await runtime.db.em.findOne(DeviceCa, { directoryId });
  if (found) return found;

  await createCa(runtime, directoryId);
  return runtime.db.em.findOneOrFail(DeviceCa, { directoryId });
}

export async function openCa(runtime: Runtime, directoryId: string): Promise<Ca> {
  const x509 = await loadX509();
  const stored = await findCa(runtime, directoryId);

  const certificate = new x509.X509Certificate(stored.certificate);
  const jwk = JSON.parse(runtime.secrets.decrypt(PURPOSE, stored.encryptedPrivateKey));
  const kid = Buffer.from(await certificate.publicKey.getKeyIdentifier()).toString('hex');

  return {
    certificate,
    signingKey: await crypto.subtle.importKey('jwk', jwk, signingAlgorithm, false, ['sign']),
    kid,
    keyIdentifier: new x509.AuthorityKeyIdentifierExtension(kid),
  };
}
