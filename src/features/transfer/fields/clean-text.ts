import { stripVTControlCharacters } from 'node:util';
import { MAX_DEPTH, quote, RowError } from '../row.ts';

const MAX_ID_LENGTH = 255;
const CONTROL = /[\p{Cc}\u2028\u2029]+/gu;

/** A name is one line. Line breaks and other control characters in it become a space. */
export function cleanLine(name: string, text: string | undefined, maxLength: number) {
  const line = stripVTControlCharacters(text ?? '')
    .replace(CONTROL, ' ')
    .trim()
    .toWellFormed();

  if (line.length > maxLength && [...line].length > maxLength) {
    throw new RowError(`${name} is longer than ${maxLength} characters`);
  }

  return line || null;
}

/** Validates an id. An id is never altered, so a damaged one refuses its row. */
export function cleanId(name: string, id: string): string {
  if (id.length > MAX_ID_LENGTH) {
    throw new RowError(`${name} is longer than ${MAX_ID_LENGTH} characters`);
  }

  if (/[\p{Cc}\p{Cs}]/u.test(id)) throw new RowError(`${name} has a control character`);

  if (/^\d[.,]\d+E\+\d+$/.test(id)) {
    throw new RowError(
      `${name} ${quote(id)} has lost digits in a spreadsheet; use the original file`,
    );
  }

  return id;
}

export function checkJson(name: string, value: Record<string, unknown>, maxBytes: number): void {
  checkValue(name, value, 0);

  if (Buffer.byteLength(JSON.stringify(value)) > maxBytes) {
    throw new RowError(`${name} is over ${maxBytes} bytes of JSON`);
  }
}

/** Whether it holds a number that was too long for JSON's parser to keep every digit. */
export function hasLongNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === 'object' && value !== null && Object.values(value).some(hasLongNumber);
}

function checkValue(name: string, value: unknown, depth: number): void {
  if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed())) {
    throw new RowError(`${name} has a NUL or half a character, which PostgreSQL cannot store`);
  }

  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new RowError(`${name} is nested over ${MAX_DEPTH} deep`);

  for (const [key, part] of Object.entries(value)) {
    checkValue(name, key, depth + 1);
    checkValue(name, part, depth + 1);
  }
}
