/** A value that each language writes in its own way, such as a duration. `write` spells its parts. */
export type Formatted = (locale: string, write: (part: Value) => string) => string;

export type Value = string | number | Phrase | Formatted;

/** A text with its values, before a language is chosen. A `Translator` turns it into a string. */
export interface Phrase {
  /** `area.name`, without the suffix of a plural form. */
  id: string;
  /** The built-in English: one text, or the forms of a plural, which `values.count` picks from. */
  english: string | { one: string; other: string };
  values: Readonly<Record<string, Value | undefined>>;
}

export const PLACEHOLDER = /\{(\w+)\}/g;

export function placeholdersOf(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(PLACEHOLDER), ([, name = '']) => name))];
}

/** The key of the English text that a key translates, whichever plural form it names. */
export function englishKeyOf(key: string): string {
  const { id, form } = splitPlural(key);
  return form ? `${id}_other` : id;
}

/** Splits `members.count_one` into `members.count` and `one`. */
export function splitPlural(key: string): { id: string; form?: string } {
  const [, id = key, form] = /^(.+)_(zero|one|two|few|many|other)$/.exec(key) ?? [];
  return { id, form };
}
