import { randomInt } from 'node:crypto';

/** Crockford's base 32, which has no two characters that look alike. Each carries 5 bits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** A random code for people to type: groups of `length` characters, between dashes. */
export function newReadableCode({ groups, length }: { groups: number; length: number }): string {
  const character = () => ALPHABET.charAt(randomInt(ALPHABET.length));
  const group = () => Array.from({ length }, character).join('');
  return Array.from({ length: groups }, group).join('-');
}

/** Reads the capitals that people take for 0 and 1 as those digits. */
export function foldLookalikes(code: string): string {
  return code.replaceAll('O', '0').replace(/[IL]/g, '1');
}
