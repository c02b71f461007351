import { availableParallelism } from 'node:os';
import argon2 from 'argon2';
import { safeEqual } from '../crypto/tokens.ts';
import { errorTexts } from '../errors/error-texts.ts';
import { createWorkQueue } from '../queues/work-queue.ts';
import { isForeignHash } from './foreign-hashes/stored-form.ts';
import { verifyForeignHash } from './foreign-hashes/verify-foreign-hash.ts';

export const ARGON2 = {
  type: argon2.argon2id,
  memoryCost: 19456,
  timeCost: 2,
  parallelism: 1,
} as const;

/** The memory of one hash in KiB, and the number of passes over it. */
export interface HashCost {
  memoryCost: number;
  timeCost: number;
}

export interface Verdict {
  valid: boolean;
  needsRehash: boolean;
  matchesOther: boolean;
}

export interface Hasher {
  /** With `withSaltOf`, it reuses that hash's salt, so equal passwords give equal hashes. */
  hash(password: string, withSaltOf?: string | null): Promise<string>;

  /**
   * Checks a password. If there is no stored hash, it fails after the same time as a real check. It
   * also compares with `other`, which costs no second hash if that has the same salt as `stored`.
   */
  verify(stored: string | null, password: string, other?: string | null): Promise<Verdict>;
}

const MAX_WAITING = 64;

/**
 * Each hash evicts the processor's caches, which slows the code that runs after it. Under load,
 * results are released in groups of this size, so that the caches are refilled once for each group.
 */
const GROUP_SIZE = 8;

/**
 * How many hashes run at once: one more than there are cores, so that no core idles while the main
 * thread starts the next hash. One libuv thread always stays free, for signatures, DNS and files.
 */
export function hashesInFlight(): number {
  const threads = Number(process.env.UV_THREADPOOL_SIZE) || 4;
  return Math.max(1, Math.min(availableParallelism() + 1, threads - 1));
}

function isCurrent(stored: string, cost: HashCost): boolean {
  return stored.startsWith('$argon2id$') && !argon2.needsRehash(stored, cost);
}

/**
 * Returns the salt if `hash` could reproduce `stored` from it. That rules out a hash with an older
 * cost, and an imported one whose digest has another length.
 */
function saltOf(stored: string | null | undefined, cost: HashCost): string | undefined {
  return stored && isCurrent(stored, cost) ? /\$([^$]+)\$[^$]{43}$/.exec(stored)?.[1] : undefined;
}

function haveSameDigest(left: string, right: string): boolean {
  return safeEqual(left.slice(left.lastIndexOf('$')), right.slice(right.lastIndexOf('$')));
}

export function createHasher(hashCost?: HashCost): Hasher {
  const cost = { ...ARGON2, ...hashCost };
  const queue = createWorkQueue(
    hashesInFlight(),
    MAX_WAITING,
    errorTexts.busyWithPasswords(),
    GROUP_SIZE,
  );

  function hash(password: string, withSaltOf?: string | null): Promise<string> {
    const encoded = saltOf(withSaltOf, cost);
    const salt = encoded ? Buffer.from(encoded, 'base64') : undefined;
    return queue(() => argon2.hash(password.normalize('NFC'), { ...cost, salt }));
  }

  function check(stored: string, password: string): Promise<boolean> {
    return queue(() =>
      isForeignHash(stored)
        ? verifyForeignHash(stored, password)
        : argon2.verify(stored, password.normalize('NFC')),
    );
  }

  return {
    hash,

    async verify(stored, password, other) {
      if (stored !== null && !isForeignHash(stored) && !other) {
        const valid = await check(stored, password);
        return { valid, needsRehash: valid && !isCurrent(stored, cost), matchesOther: false };
      }

      // Always computing this hash means that an account with a cheap imported hash takes as long
      // as an unknown address, so timing does not reveal that it exists.
      const salt = saltOf(other, cost);
      const hashing = hash(password, other);
      const checking =
        stored !== null &&
        (salt && salt === saltOf(stored, cost)
          ? hashing.then((hashed) => haveSameDigest(hashed, stored))
          : check(stored, password));
      const [hashed, valid] = await Promise.all([hashing, checking]);

      return {
        valid,
        needsRehash: valid && !saltOf(stored, cost),
        matchesOther: !!other && haveSameDigest(hashed, other),
      };
    },
  };
}
