import { randomInt } from 'node:crypto';

/** Crockford's base 32, which has no two characters that look alike. Each carries 5 bits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Returns a random code for people to type: groups of `length` characters, joined by dashes. */
export function newReadableCode({ groups, length }: { groups: number; length: number }): string {
  const character = () => ALPHABET.charAt(randomInt(ALPHABET.length));
  const group = () => Array.from({ length }, character).join('');
  return Array.from({ length: groups }, group).join('-');
}

/** Replaces O with 0, and I and L with 1, since people confuse them when they type a code. */
export function foldLookalikes(code: string): string {
  return code.replaceAll('O', '0').replace(/[IL]/g, '1');
}
