import { randomInt } from 'node:crypto';
import type { Runtime } from '../../../db/runtime.ts';

/** Consonants spell no words, and need no second keyboard on a phone (RFC 8628, section 6.1). */
const ALPHABET = 'BCDFGHJKLMNPQRSTVWXZ';

/** Writes a code as it was issued, whatever its case, its letters' width, its spaces and dashes. */
export function formatUserCode(typed: string): string {
  const letters = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '');
  return `${letters.slice(0, 4)}-${letters.slice(4)}`;
}

/** Returns a code such as WDJB-MJHT, one of 20^8. */
export function newUserCode(): string {
  const letter = () => ALPHABET.charAt(randomInt(ALPHABET.length));
  return formatUserCode(Array.from({ length: 8 }, letter).join(''));
}

export function hashUserCode({ secrets }: Runtime, typed: string): string {
  return secrets.keyedHash('user-code', formatUserCode(typed));
}
