import { firebaseScrypt } from './firebase-scrypt.ts';
import {
  type ForeignHash,
  fromBase64,
  fromHex,
  type Pbkdf2Hash,
  UnusableHashError,
} from './foreign-hash.ts';

const BCRYPT = /^\$2[aby]\$(\d\d)\$([./A-Za-z0-9]{53})$/;
const BETTER_AUTH = /^([0-9a-f]{32}):([0-9a-f]{128})$/;
const DJANGO_PBKDF2 = /^pbkdf2_(\w+)\$(\d+)\$([^$]+)\$([^$]+)$/;
const WERKZEUG = /^(pbkdf2|scrypt):([\w:]+)\$([^$]+)\$([^$]+)$/;
const PHC = /^\$([a-z0-9-]+)\$(?:(v=\d+)\$)?([^$]+)\$([^$]*)\$([^$]*)$/;

/** Reads a hash that names its own algorithm. It does not check the limits. */
export function parseHash(text: string): ForeignHash {
  const hash = parseBcrypt(text) ?? parsePhc(text) ?? parseFrameworkHash(text);
  if (hash) return hash;

  throw new UnusableHashError('it is not a complete bcrypt, argon2, PBKDF2 or scrypt hash');
}

export function pbkdf2Digest(name: string | undefined): Pbkdf2Hash['digest'] {
  if (name === 'sha1' || name === 'sha256' || name === 'sha512') return name;

  throw new UnusableHashError('PBKDF2 is supported with SHA-1, SHA-256 and SHA-512 only');
}

/** The versions 2a, 2b and 2y are one algorithm under three names. */
function parseBcrypt(text: string): ForeignHash | undefined {
  const [, cost, body] = BCRYPT.exec(text) ?? [];

  return body === undefined ? undefined : { algorithm: 'bcrypt', cost: Number(cost), body };
}

function parsePhc(text: string): ForeignHash | undefined {
  const [, algorithm, version = 'v=16', list = '', salt = '', key = ''] = PHC.exec(text) ?? [];
  if (algorithm === undefined) return undefined;

  const parameters = new Map(list.split(',').map(splitParameter));
  const number = (name: string) => Number(parameters.get(name));
  const derived = { salt: fromBase64(salt), key: fromBase64(key) };

  switch (algorithm) {
    case 'argon2id':
    case 'argon2i':
    case 'argon2d':
      if (parameters.has('keyid') || parameters.has('data')) {
        throw new UnusableHashError('argon2 with a secret key or associated data is not supported');
      }

      return {
        algorithm,
        version: Number(version.slice(2)),
        memory: number('m'),
        iterations: number('t'),
        parallelism: number('p'),
        ...derived,
      };

    case 'scrypt':
    case 'scrypt-nfkc':
    case 'scrypt-firebase':
      return {
        algorithm,
        logCost: parameters.has('ln') ? number('ln') : Math.log2(number('n')),
        blockSize: number('r'),
        parallelism: number('p'),
        ...derived,
      };

    // This is Supabase's format for a hash that it imported from Firebase.
    case 'fbscrypt':
      return firebaseScrypt(key, salt, {
        signerKey: parameters.get('sk') ?? '',
        saltSeparator: parameters.get('ss') ?? '',
        rounds: number('r'),
        memoryCost: number('n'),
      });
  }

  if (!algorithm.startsWith('pbkdf2')) return undefined;

  return {
    algorithm: 'pbkdf2',
    digest: pbkdf2Digest(algorithm.split('-')[1] ?? 'sha1'),
    // passlib writes the count with no name.
    iterations: parameters.has('i') ? number('i') : Number(list),
    ...derived,
  };
}

function splitParameter(parameter: string): [string, string] {
  const [name = '', ...value] = parameter.split('=');

  return [name, value.join('=')];
}

/** Better Auth, Django and Werkzeug all use the text of the salt as its bytes. */
function parseFrameworkHash(text: string): ForeignHash | undefined {
  const [, hexSalt, hexKey] = BETTER_AUTH.exec(text) ?? [];
  if (hexSalt !== undefined) {
    const derived = { salt: Buffer.from(hexSalt), key: fromHex(hexKey) };

    return { algorithm: 'scrypt-nfkc', logCost: 14, blockSize: 16, parallelism: 1, ...derived };
  }

  const [, digest, count, djangoSalt, djangoKey] = DJANGO_PBKDF2.exec(text) ?? [];
  if (djangoSalt !== undefined) {
    const derived = { salt: Buffer.from(djangoSalt), key: fromBase64(djangoKey) };

    return {
      algorithm: 'pbkdf2',
      digest: pbkdf2Digest(digest),
      iterations: Number(count),
      ...derived,
    };
  }

  const [, algorithm, list = '', salt, key] = WERKZEUG.exec(text) ?? [];
  if (salt === undefined) return undefined;

  const [first, second, third] = list.split(':');
  const derived = { salt: Buffer.from(salt), key: fromHex(key) };

  if (algorithm === 'pbkdf2') {
    return { algorithm, digest: pbkdf2Digest(first), iterations: Number(second), ...derived };
  }

  return {
    algorithm: 'scrypt',
    logCost: Math.log2(Number(first)),
    blockSize: Number(second),
    parallelism: Number(third),
    ...derived,
  };
}
