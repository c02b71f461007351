import { createPublicKey, type KeyObject, verify } from 'node:crypto';
import { badInput } from '../../platform/errors/errors.ts';

const PEM = /^-----BEGIN PUBLIC KEY-----([\w+/=\s]+)-----END PUBLIC KEY-----$/;
const RAW_P256_SIGNATURE_BYTES = 64;

function parse(pem: string): KeyObject {
  if (pem.includes('PRIVATE KEY')) {
    throw badInput('publicKey', 'Is a private key. Make a new pair, and send only its public key.');
  }

  try {
    const key = Buffer.from(PEM.exec(pem.trim())?.[1] ?? '', 'base64');
    return createPublicKey({ key, format: 'der', type: 'spki' });
  } catch {
    throw badInput('publicKey', 'Must be PEM that starts with "-----BEGIN PUBLIC KEY-----".');
  }
}

function isAccepted({ asymmetricKeyType: type, asymmetricKeyDetails }: KeyObject): boolean {
  const { namedCurve, modulusLength = 0, publicExponent } = asymmetricKeyDetails ?? {};

  if (type === 'ec') return namedCurve === 'prime256v1';
  if (type !== 'rsa') return type === 'ed25519';
  return modulusLength >= 2048 && modulusLength <= 4096 && publicExponent === 65537n;
}

/** Validates a public key, and returns it as canonical PEM so that keys compare as strings. */
export function readPublicKey(pem: string): string {
  const key = parse(pem);
  if (isAccepted(key)) return key.export({ type: 'spki', format: 'pem' }).toString();

  throw badInput(
    'publicKey',
    'Must be Ed25519, ECDSA on P-256, or RSA of 2048 to 4096 bits with the exponent 65537.',
  );
}

export function isSignedBy(publicKey: string, message: string, signature: Buffer): boolean {
  const key = createPublicKey(publicKey);
  const data = Buffer.from(message);
  if (key.asymmetricKeyType === 'ed25519') return verify(null, data, key, signature);

  // Web Crypto produces raw ECDSA signatures, while the key stores of phones produce DER.
  const dsaEncoding = signature.length === RAW_P256_SIGNATURE_BYTES ? 'ieee-p1363' : 'der';
  return verify('sha256', data, { key, dsaEncoding }, signature);
}
