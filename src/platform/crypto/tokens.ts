import { createCipheriv, createDecipheriv, hash, randomBytes, timingSafeEqual } from 'node:crypto';

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** 256 random bits, safe in a URL. */
export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/**
 * Hashes a random token for storage. Use `Secrets.keyedHash` for a short code, whose plain hash
 * could be reversed by brute force.
 */
export function hashToken(token: string): string {
  return hash('sha256', token, 'base64url');
}

export function safeEqual(left: string, right: string): boolean {
  return timingSafeEqual(hash('sha256', left, 'buffer'), hash('sha256', right, 'buffer'));
}

/**
 * Encrypts with AES-256-GCM. The purpose is authenticated data, so a value that was encrypted for
 * one purpose cannot be decrypted for another.
 */
export function encrypt(key: Buffer, purpose: string, plain: Buffer): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(purpose));
  const body = Buffer.concat([cipher.update(plain), cipher.final()]);
  return `v1.${Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64url')}`;
}

/** Throws when the key or the purpose is wrong, or the value was changed. */
export function decrypt(key: Buffer, purpose: string, encrypted: string): Buffer {
  const bytes = Buffer.from(encrypted.slice('v1.'.length), 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES), {
    authTagLength: TAG_BYTES,
  })
    .setAAD(Buffer.from(purpose))
    .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
}
