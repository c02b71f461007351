import { LRUCache } from 'lru-cache';

export const MAX_ROW_LENGTH = 1024 * 1024;
export const MAX_DEPTH = 64;

/** Where a row starts. */
export interface Position {
  file: string;
  line: number;
}

/** The values of a CSV row or a JSON object, by `fieldKey`. */
export type Fields = ReadonlyMap<string, unknown>;

export interface Row extends Position {
  fields: Fields;
}

export interface Refusal extends Position {
  cause: string;
}

/** Thrown to refuse the current row. The import continues with the others. */
export class RowError extends Error {
  override name = 'RowError';
}

const keys = new LRUCache<string, string>({ max: 1000 });

/** `emailVerified`, `email_verified` and `Email Verified` name one field. */
export function fieldKey(name: string): string {
  let key = keys.get(name);

  if (key === undefined) {
    key = name.toLowerCase().replace(/[\s_\ufeff-]/g, '');
    if (name.length < 100) keys.set(name, key);
  }

  return key;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function toFields(object: Record<string, unknown>): Fields {
  const fields = new Map<string, unknown>();

  for (const name in object) fields.set(fieldKey(name), object[name]);

  return fields;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;

  return depth >= MAX_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

export function toRow(position: Position, value: unknown): Row | Refusal {
  if (!isObject(value)) return { ...position, cause: 'this is not a valid JSON object' };
  if (isTooDeep(value)) return { ...position, cause: `the JSON is nested over ${MAX_DEPTH} deep` };

  return { ...position, fields: toFields(value) };
}

/** Formats a value from a file for a message: short, on one line, and with no terminal codes. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const short = text.length > 60 ? `${text.slice(0, 60)}…` : text;

  return `"${short.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '?')}"`;
}
