import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { mutation } from '../client.js';

const DEVICE = 'device { id fingerprint trusted }';
const CERTIFICATE =
  'offlineCertificate { certificate serialNumber kid issuedAt expiresAt authorityUrl revocationListUrl }';

export const REGISTER_DEVICE = mutation('registerDevice', 'RegisterDeviceInput', DEVICE);
export const TRUST_DEVICE = mutation('trustDevice', 'DeviceInput', DEVICE);
export const DISTRUST_DEVICE = mutation('distrustDevice', 'DeviceInput', DEVICE);
export const REVOKE_DEVICE = mutation('revokeDevice', 'DeviceInput');
export const ISSUE_CERTIFICATE = mutation(
  'issueDeviceCertificate',
  'IssueDeviceCertificateInput',
  CERTIFICATE,
);
const DEVICE_CHALLENGE = 'mutation { createDeviceChallenge { challenge } }';

export const keyKinds = {
  Ed25519: ['ed25519'],
  'P-256': ['ec', { namedCurve: 'P-256' }],
  RSA: ['rsa', { modulusLength: 2048 }],
};

export function newKeys(kind = keyKinds.Ed25519) {
  const { publicKey, privateKey } = generateKeyPairSync(...kind);
  return { publicKey: publicKey.export({ type: 'spki', format: 'pem' }), privateKey };
}

/** Registers a device. `input` names it, and `proven` gives a client that proves its key once. */
export async function newDevice(person, kind) {
  const { publicKey, privateKey } = newKeys(kind);
  const { device } = await person.get(REGISTER_DEVICE, {
    input: { fingerprint: randomUUID(), publicKey },
  });

  async function proven(
    api,
    { key = privateKey, dsaEncoding, prefix = 'postern-device-proof:' } = {},
  ) {
    const { challenge } = await api.get(DEVICE_CHALLENGE);
    const digest = key.asymmetricKeyType === 'ed25519' ? null : 'sha256';
    const signature = sign(digest, Buffer.from(prefix + challenge), { key, dsaEncoding });

    return api.with({
      'x-device-proof': `${device.id}.${challenge}.${signature.toString('base64url')}`,
    });
  }
  return { ...device, publicKey, input: { deviceId: device.id }, proven };
}

/** A trusted device, with the fields of its certificate. */
export async function newCertifiedDevice(person, admin, kind) {
  const device = await newDevice(person, kind);
  const { input } = device;

  await admin.get(TRUST_DEVICE, { input });
  return { ...device, ...(await person.get(ISSUE_CERTIFICATE, { input })).offlineCertificate };
}
