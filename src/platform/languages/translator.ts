import { builtInTexts, type Catalog } from './built-in-texts.ts';
import { ENGLISH, isEnglish, withParents } from './language-tags.ts';
import { type Phrase, PLACEHOLDER, placeholdersOf, type Value } from './phrase.ts';

export interface Translator {
  (value: Value): string;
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

function bestText(sources: Source[], phrase: Phrase): { text: string; language: string } {
  for (const source of sources) {
    const text = find(source, phrase);
    if (text !== undefined) return { text, language: source.language };
  }

  const { english, values } = phrase;
  if (typeof english === 'string') return { text: english, language: ENGLISH };
  return { text: values.count === 1 ? english.one : english.other, language: ENGLISH };
}

/**
 * Makes a translator that tries each source in turn, and then the built-in English. A text is
 * passed over if it has a placeholder for which there is no value. What it returns is plain text.
 */
export function createTranslator(locale: string, sources: Source[]): Translator {
  /** Numbers, dates and lists follow the language of the sentence that they stand in. */
  function write(value: Value, language: string): string {
    if (typeof value === 'function') return value(language, (part) => write(part, language));
    return typeof value === 'object' ? translate(value) : String(value);
  }

  function translate(phrase: Phrase): string {
    const { text, language } = bestText(sources, phrase);
    return text.replace(PLACEHOLDER, (whole, name: string) =>
      write(phrase.values[name] ?? whole, language),
    );
  }

  return Object.assign((value: Value) => write(value, locale), { locale });
}

/** The built-in English, for logs and commands. */
export const inEnglish: Translator = createTranslator(ENGLISH, []);

/** Has none of an operator's texts, and so needs no database. */
export function builtInTranslator(locale: string): Translator {
  if (isEnglish(locale)) return inEnglish;

  const catalogs = withParents(locale).map(builtInTexts);
  return createTranslator(locale, [{ language: locale, catalogs }]);
}
