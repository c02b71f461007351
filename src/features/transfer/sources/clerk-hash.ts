import { firebaseScrypt } from '../../../platform/passwords/foreign-hashes/firebase-scrypt.ts';
import {
  type ForeignHash,
  fromBase64,
  fromHex,
  isHex,
  UnusableHashError,
} from '../../../platform/passwords/foreign-hashes/foreign-hash.ts';
import { parseHash, pbkdf2Digest } from '../../../platform/passwords/foreign-hashes/parse-hash.ts';
import { quote } from '../row.ts';

/** Several of Clerk's hashers write digests that look alike, so the hasher's name decides. */
export function parseClerkHash(digest: string, hasher = 'bcrypt'): ForeignHash {
  const [name = '', iterations, salt = '', key] = digest.split('$');
  const pbkdf2 = (saltBytes: Buffer, keyBytes: Buffer): ForeignHash => ({
    algorithm: 'pbkdf2',
    digest: pbkdf2Digest(name.split('_')[1]),
    iterations: Number(iterations),
    salt: saltBytes,
    key: keyBytes,
  });

  switch (hasher.toLowerCase()) {
    case 'bcrypt':
    case 'argon2i':
    case 'argon2id':
    case 'pbkdf2_sha256_django':
      return parseHash(digest);

    case 'scrypt_werkzeug':
      return parseHash(digest.replace(/^\$/, ''));

    case 'pbkdf2_sha256':
      return pbkdf2(fromBase64(salt), fromBase64(key));

    case 'pbkdf2_sha1':
      return pbkdf2(isHex(salt) ? fromHex(salt) : Buffer.from(salt), fromHex(key));

    case 'pbkdf2_sha512':
      return pbkdf2(Buffer.from(salt), fromHex(key));

    case 'pbkdf2_sha512_hex':
      return pbkdf2(fromHex(salt), fromHex(key));

    case 'scrypt_firebase':
      return parseFirebaseDigest(digest);

    default:
      throw new UnusableHashError(`the hasher ${quote(hasher)} is not supported`);
  }
}

function parseFirebaseDigest(digest: string): ForeignHash {
  const [hash = '', salt = '', signerKey = '', saltSeparator = '', rounds, memoryCost] =
    digest.split('$');

  return firebaseScrypt(hash, salt, {
    signerKey,
    saltSeparator,
    rounds: Number(rounds),
    memoryCost: Number(memoryCost),
  });
}
