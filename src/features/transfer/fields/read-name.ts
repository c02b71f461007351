import type { Fields } from '../row.ts';
import { text } from './read-field.ts';

const WHOLE = ['display_name', 'full_name', 'name'];
const FIRST = ['first_name', 'given_name'];
const LAST = ['last_name', 'family_name', 'surname'];

export const NAME_FIELDS = [...WHOLE, ...FIRST, ...LAST];

export function readName(fields: Fields): string | undefined {
  const parts = () => [text(fields, FIRST), text(fields, LAST)].filter(Boolean).join(' ');

  return text(fields, WHOLE) ?? (parts() || undefined);
}

/** Collects the named fields that have a value. It is for data that Postern has no column for. */
export function pickText(fields: Fields, names: Record<string, string | readonly string[]>) {
  const picked: Record<string, string> = {};

  for (const [key, name] of Object.entries(names)) {
    const value = text(fields, name);
    if (value !== undefined) picked[key] = value;
  }

  return picked;
}
