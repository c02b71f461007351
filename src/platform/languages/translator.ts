import type { Catalog } from './built-in-texts.ts';
import { ENGLISH, isEnglish } from './language-tags.ts';
import { type Phrase, PLACEHOLDER, placeholdersOf, type Value } from './phrase.ts';

export interface Translator {
  (phrase: Phrase): string;
  /** The chosen language, for a `lang` attribute or for `Intl`. */
  locale: string;
}

/** Where to look for the texts of one language, best first. */
export interface Source {
  language: string;
  catalogs: Catalog[];
}

function keysOf({ id, english, values }: Phrase, language: string): string[] {
  if (typeof english === 'string') return [id];

  const exact = `${id}_${new Intl.PluralRules(language).select(Number(values.count))}`;
  // English has every form built in, so `other` need not stand in for a missing one.
  return isEnglish(language) ? [exact] : [exact, `${id}_other`];
}

function find({ language, catalogs }: Source, phrase: Phrase): string | undefined {
  return keysOf(phrase, language)
    .flatMap((key) => catalogs.flatMap((catalog) => catalog.get(key) ?? []))
    .find((text) => placeholdersOf(text).every((name) => Object.hasOwn(phrase.values, name)));
}

function englishOf(phrase: Phrase): string {
  const { english } = phrase;
  if (typeof english === 'string') return english;
  return phrase.values.count === 1 ? english.one : english.other;
}

/**
 * Makes a translator that tries each source in turn, and then the built-in English. A text is
 * passed over if it has a placeholder for which there is no value. What it returns is plain text.
 */
export function createTranslator(locale: string, sources: Source[]): Translator {
  function fill(text: string, { values }: Phrase, language: string): string {
    const write = (value: Value): string => {
      if (typeof value === 'function') return value(language);
      return typeof value === 'object' ? translate(value) : String(value);
    };
    return text.replace(PLACEHOLDER, (whole, name: string) => write(values[name] ?? whole));
  }

  function translate(phrase: Phrase): string {
    for (const source of sources) {
      const text = find(source, phrase);
      if (text !== undefined) return fill(text, phrase, source.language);
    }
    return fill(englishOf(phrase), phrase, ENGLISH);
  }

  return Object.assign(translate, { locale });
}

/** The built-in English, for logs and commands. */
export const inEnglish: Translator = createTranslator(ENGLISH, []);
