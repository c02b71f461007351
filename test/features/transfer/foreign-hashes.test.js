import { hashSync } from 'bcrypt';
import { describe, expect, test } from 'vitest';
import { parseClerkHash } from '../../../src/features/transfer/sources/clerk-hash.ts';
import { firebaseScrypt } from '../../../src/platform/passwords/foreign-hashes/firebase-scrypt.ts';
import { parseHash } from '../../../src/platform/passwords/foreign-hashes/parse-hash.ts';
import { toStoredForm } from '../../../src/platform/passwords/foreign-hashes/stored-form.ts';
import { verifyForeignHash } from '../../../src/platform/passwords/foreign-hashes/verify-foreign-hash.ts';
import { firebaseVector } from './fixtures/firebase-vector.js';
import hashes from './fixtures/hashes.json' with { type: 'json' };

const store = (text) => toStoredForm(parseHash(text));
const salt = 'c2FsdHNhbHRzYWx0c2FsdA';
const key = 'A'.repeat(43);

describe('hashes that other libraries made', () => {
  test.each(hashes)('$maker: takes the password and no other', async ({ hash, password }) => {
    expect(await verifyForeignHash(store(hash), password)).toBe(true);
    expect(await verifyForeignHash(store(hash), `x${password}`)).toBe(false);
  });

  // The password has a combining accent, a ligature and a space at its end.
  test('only Better Auth normalised a password, and none trimmed it', async () => {
    for (const { maker, hash, password } of hashes.filter((one) => one.password.endsWith(' '))) {
      const normalised = await verifyForeignHash(store(hash), password.normalize('NFKC'));

      expect(normalised, maker).toBe(maker.startsWith('Better Auth'));
      expect(await verifyForeignHash(store(hash), password.trim()), maker).toBe(false);
    }
  });
});

test.each(['', '\0'])('%j does not match the hash of an empty password', async (password) => {
  expect(await verifyForeignHash(store(hashSync('', 4)), password)).toBe(false);
});

describe("Firebase's published vector", () => {
  const { hash, salt, password, config } = firebaseVector;
  const { signerKey, saltSeparator } = config;
  const stored = toStoredForm(firebaseScrypt(hash, salt, config));

  test('takes its password and no other', async () => {
    expect(await verifyForeignHash(stored, password)).toBe(true);
    expect(await verifyForeignHash(stored, 'user2password')).toBe(false);
  });

  test('is stored without the signer key', () => {
    expect(stored).not.toContain(signerKey.slice(0, 20));
  });

  test('is the same hash as Supabase and Clerk write it', () => {
    const supabase = `$fbscrypt$v=1,n=14,r=8,p=1,ss=${saltSeparator},sk=${signerKey}$${salt}$${hash}`;
    const clerk = [hash, salt, signerKey, saltSeparator, 8, 14].join('$');

    expect(store(supabase)).toBe(stored);
    expect(toStoredForm(parseClerkHash(clerk, 'scrypt_firebase'))).toBe(stored);
  });
});

describe("the RFCs' vectors, in Clerk's spellings", () => {
  const sha1 = '4b007901b765489abead49d926f721d065a429c1';
  const sha256 = Buffer.from('55ac046e56e3089fec1691c22544b605f94185216dde0465', 'hex');
  const scrypt = 'fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162';

  test.each([
    ['pbkdf2_sha1', `pbkdf2_sha1$4096$salt$${sha1}`, 'password'],
    ['pbkdf2_sha256', `pbkdf2_sha256$1$c2FsdA==$${sha256.toString('base64')}`, 'passwd'],
    ['pbkdf2_sha256_django', `pbkdf2_sha256$1$salt$${sha256.toString('base64')}`, 'passwd'],
    ['scrypt_werkzeug', `$scrypt:1024:8:16$NaCl$${scrypt}`, 'password'],
  ])('%s', async (hasher, digest, password) => {
    const stored = toStoredForm(parseClerkHash(digest, hasher));

    expect(await verifyForeignHash(stored, password)).toBe(true);
  });
});

test.each([
  [`$2b$16$${'a'.repeat(53)}`, 'bcrypt cost is 16'],
  [`$argon2id$v=19$m=4194304,t=1,p=1$${salt}$${key}`, 'memory in KiB is 4194304'],
  [`$argon2id$v=19$m=65536,t=1000,p=1$${salt}$${key}`, 'iteration count is 1000'],
  [`$argon2id$v=19$m=65536,t=1,p=255$${salt}$${key}`, 'parallelism is 255'],
  [`$argon2id$v=19$m=65536,p=1$${salt}$${key}`, 'iteration count is missing'],
  [`$pbkdf2-sha256$i=2000000000$${salt}$${key}`, 'iteration count is 2000000000'],
  [`$pbkdf2-sha1$i=5000000$${salt}$${key}${key}`, 'iteration count is 5000000'],
  [`$pbkdf2-sha256$i=1000$${salt}$`, 'key length in bytes is 0'],
  [`$pbkdf2-md5$i=1000$${salt}$${key}`, 'SHA-1, SHA-256 and SHA-512 only'],
  [`$scrypt$ln=20,r=8,p=1$${salt}$${key}`, 'memory in KiB is 1048576'],
  [`$scrypt$ln=17,r=8,p=16$${salt}$${key}`, 'memory times parallelism'],
  [`$scrypt$n=1000,r=8,p=1$${salt}$${key}`, 'not a whole number'],
  [`$2b$10$${'a'.repeat(40)}`, 'not a complete'],
  ['5f4dcc3b5aa765d61d8327deb882cf99', 'not a complete'],
])('%s is refused: %s', (hash, cause) => {
  expect(() => store(hash)).toThrow(cause);
});

test.each(hashes)('$maker: the event loop turns during the check', async ({ hash, password }) => {
  let settled = false;
  const check = verifyForeignHash(store(hash), password).then(() => {
    settled = true;
  });

  // Work on the main thread would be done by the time its promise jobs have run.
  for (let job = 0; job < 100; job++) await null;

  expect(settled).toBe(false);
  await check;
});
