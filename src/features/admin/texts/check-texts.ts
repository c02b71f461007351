import { badFields, badInput } from '../../../platform/errors/errors.ts';
import type { Catalog } from '../../../platform/languages/built-in-texts.ts';
import { findKeyProblem, findTextProblem } from '../../../platform/languages/check-text.ts';
import { splitPlural } from '../../../platform/languages/phrase.ts';
import { textLimits } from './text-limits.ts';

const { length, bytes, problems } = textLimits;
const MAX_QUOTED_ID_LENGTH = 100;

function findFormProblem(text: string): string | undefined {
  if (text.trim() === '') return "Must not be empty. Null brings back Postern's text.";
  if ([...text].length > length.max) return `Must be at most ${length.max} characters.`;
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text)) {
    return 'Must be one line, without control characters.';
  }
  return undefined;
}

/**
 * Returns the texts of a change, where null removes one. What is stored already passes, and can be
 * removed, even if this release no longer has its id.
 */
export function checkChanges(
  language: string,
  given: Record<string, unknown>,
  stored: Catalog,
): Map<string, string | null> {
  const changes = new Map<string, string | null>();
  const fields: { field: string; message: string }[] = [];

  function findProblem(key: string, text: string | null): string | undefined {
    if (text === null) return stored.has(key) ? undefined : findKeyProblem(language, key);
    if (text === stored.get(key)) return undefined;
    return findFormProblem(text) ?? findTextProblem(language, key, text);
  }

  for (const [key, text] of Object.entries(given)) {
    const isText = typeof text === 'string' || text === null;
    const message = isText ? findProblem(key, text) : 'Must be a string, or null.';

    if (message) fields.push({ field: `texts.${key.slice(0, MAX_QUOTED_ID_LENGTH)}`, message });
    else if (isText) changes.set(key, text);
    if (fields.length === problems.max) break;
  }

  if (fields.length > 0) throw badFields(fields);
  return changes;
}

/** Checks what would be stored. `missing` are the keys that the language has from nowhere else. */
export function checkWhole(texts: Catalog, missing: string[]): void {
  if (Buffer.byteLength(JSON.stringify(Object.fromEntries(texts))) > bytes.max) {
    throw badInput('texts', `Must be at most ${bytes.max} bytes of JSON in one language.`);
  }

  for (const key of texts.keys()) {
    const other = `${splitPlural(key).id}_other`;
    if (missing.includes(other) && !texts.has(other)) {
      throw badInput(`texts.${other}`, `Is required with ${key}.`);
    }
  }
}
