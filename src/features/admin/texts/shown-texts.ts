import type { Application } from '../../../core/applications/application.ts';
import { sourcesOf } from '../../../core/languages/translator-for.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { builtInTexts } from '../../../platform/languages/built-in-texts.ts';
import { fitsPlaceholders, pluralFormsOf } from '../../../platform/languages/check-text.ts';
import { ENGLISH, isEnglish } from '../../../platform/languages/language-tags.ts';
import { splitPlural } from '../../../platform/languages/phrase.ts';
import type { Source } from '../../../platform/languages/translator.ts';

export interface ShownTexts {
  texts: Map<string, string>;
  /** The keys for which English stands in. */
  missing: string[];
}

/** Every key that a language can have, with its own plural forms in place of English's. */
function keysOf(language: string): string[] {
  const forms = pluralFormsOf(language);

  return [...builtInTexts(ENGLISH).keys()].sort().flatMap((key) => {
    const { id, form } = splitPlural(key);
    if (!form) return [key];
    return form === 'other' ? forms.map((one) => `${id}_${one}`) : [];
  });
}

function findIn({ language, catalogs }: Source, key: string): string | undefined {
  const layers = isEnglish(language) ? [...catalogs, builtInTexts(ENGLISH)] : catalogs;
  const { id, form } = splitPlural(key);

  return [key, ...(form ? [`${id}_other`] : [])]
    .flatMap((one) => layers.flatMap((layer) => layer.get(one) ?? []))
    .find((text) => fitsPlaceholders(key, text));
}

/** Every text as a person who reads this language gets it. */
export async function shownTexts(
  runtime: Runtime,
  application: Application,
  language: string,
): Promise<ShownTexts> {
  const sources = await sourcesOf({ ...runtime, application }, language);
  const shown: ShownTexts = { texts: new Map(), missing: [] };

  for (const key of keysOf(language)) {
    const [inLanguage, inEnglish = ''] = sources.map((source) => findIn(source, key));
    shown.texts.set(key, inLanguage ?? inEnglish);
    if (inLanguage === undefined) shown.missing.push(key);
  }
  return shown;
}
