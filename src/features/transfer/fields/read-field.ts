import { parseJson } from '../../../platform/formats/parse-json.ts';
import { type Fields, fieldKey, isObject, quote, RowError, toFields } from '../row.ts';
import { type DateOrder, parseDate } from './parse-date.ts';

/** A field's name, or its names in order of preference. */
type Names = string | readonly string[];

const TRUE = new Set(['true', 't', 'yes', 'y', '1', '1.0', 'wahr', 'vrai', 'verdadero']);
const FALSE = new Set(['false', 'f', 'no', 'n', '0', '0.0', 'falsch', 'faux', 'falso']);

/** The first of the named fields that is not empty. */
function find(fields: Fields, names: Names): { name: string; value: unknown } | undefined {
  for (const name of typeof names === 'string' ? [names] : names) {
    const value = fields.get(fieldKey(name)) ?? '';
    if (typeof value !== 'string' || value.trim() !== '') return { name, value };
  }

  return undefined;
}

export function has(fields: Fields, name: string): boolean {
  return fields.has(fieldKey(name));
}

export function text(fields: Fields, names: Names): string | undefined {
  const found = find(fields, names);

  return found && toText(found.name, found.value);
}

function toText(name: string, value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);

  if (typeof value === 'number') {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
    throw new RowError(`${name} is a number too long to keep its digits; put it in quotes`);
  }

  // MongoDB exports wrap ids and dates.
  const wrapped = isObject(value) ? (value.$oid ?? value.$date ?? value.$numberLong) : undefined;
  if (wrapped !== undefined) return toText(name, wrapped);

  throw new RowError(`${name} is not text`);
}

export function flag(fields: Fields, names: Names): boolean | undefined {
  const found = find(fields, names);
  if (!found) return undefined;

  const word = toText(found.name, found.value).toLowerCase();
  if (TRUE.has(word)) return true;
  if (FALSE.has(word)) return false;

  throw new RowError(`${found.name} ${quote(found.value)} is neither true nor false`);
}

export function saysNo(fields: Fields, name: string): boolean {
  const value = find(fields, name)?.value;

  return typeof value !== 'object' && FALSE.has(String(value).trim().toLowerCase());
}

/** Whether a field of any type has a value that is not empty, null or false. */
export function isSet(fields: Fields, name: string): boolean {
  const value = find(fields, name)?.value;
  if (typeof value === 'object') return Object.keys(value ?? {}).length > 0;

  return value !== undefined && !saysNo(fields, name) && !/^(null|\\N)$/i.test(String(value));
}

export function date(fields: Fields, names: Names, order?: DateOrder): Date | undefined {
  const found = find(fields, names);
  if (!found) return undefined;

  const value = toText(found.name, found.value);

  try {
    return parseDate(value, order);
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    throw new RowError(`${found.name} ${quote(value)} ${error.message}`);
  }
}

/**
 * Reads a field that holds a time once something has happened, such as `email_confirmed_at`, as a
 * boolean.
 */
export function happened(fields: Fields, names: Names): boolean {
  const value = text(fields, names)?.toLowerCase();
  if (value === undefined || FALSE.has(value)) return false;
  if (TRUE.has(value)) return true;

  // Only its presence counts, so either order of day and month will do.
  try {
    return parseDate(value, 'day-first') !== undefined;
  } catch {
    return date(fields, names, 'month-first') !== undefined;
  }
}

/** JSON, or text that holds JSON. Some exports escape its quotes with backslashes as well. */
function toJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;

  const parsed = parseJson(value);
  if (parsed !== undefined) return parsed;

  const unescaped = parseJson(`"${value}"`);

  return typeof unescaped === 'string' ? parseJson(unescaped) : undefined;
}

export function object(fields: Fields, names: Names): Record<string, unknown> {
  const found = find(fields, names);
  const value = found ? toJson(found.value) : null;

  if (value === null) return {};
  if (isObject(value)) return value;

  throw new RowError(`${found?.name} is not a JSON object`);
}

export function nested(fields: Fields, names: Names): Fields {
  return toFields(object(fields, names));
}

export function array(fields: Fields, names: Names): unknown[] {
  const found = find(fields, names);
  const value = found ? toJson(found.value) : null;

  if (value === null) return [];
  if (Array.isArray(value)) return value;

  throw new RowError(`${found?.name} is not a JSON list`);
}

export function list(fields: Fields, names: Names): Fields[] {
  return array(fields, names).map((item) => {
    if (isObject(item)) return toFields(item);
    throw new RowError(`${find(fields, names)?.name} holds something that is not an object`);
  });
}
