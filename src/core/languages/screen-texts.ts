import { LRUCache } from 'lru-cache';
import { perRuntime } from '../../db/runtime.ts';
import { englishScreenTexts } from '../../platform/languages/built-in-texts.ts';
import { fitsPlaceholders } from '../../platform/languages/check-text.ts';
import { directionOf, isEnglish } from '../../platform/languages/language-tags.ts';
import { englishKeyOf, splitPlural } from '../../platform/languages/phrase.ts';
import type { Source } from '../../platform/languages/translator.ts';
import type { Call } from '../call/call.ts';
import { chooseLocale, languagesOf } from './choose-locale.ts';
import { sourcesOf } from './translator-for.ts';

export interface ScreenTexts {
  locale: string;
  direction: string;
  languages: string[];
  texts: Record<string, string>;
}

/** Whether the screens have such a text, and a value for each of its placeholders. */
function fitsScreens(key: string, text: string): boolean {
  return englishScreenTexts().has(englishKeyOf(key)) && fitsPlaceholders(key, text);
}

/** A source's best texts for the screens, grouped so that the forms of a plural stay together. */
function textsById({ language, catalogs }: Source): Map<string, [string, string][]> {
  const layers = isEnglish(language) ? [...catalogs, englishScreenTexts()] : catalogs;
  const best = new Map(
    layers.toReversed().flatMap((layer) => [...layer].filter((entry) => fitsScreens(...entry))),
  );
  return Map.groupBy(best, ([key]) => splitPlural(key).id);
}

function differencesFromEnglish(sources: Source[]): Record<string, string> {
  const best = new Map(sources.toReversed().flatMap((source) => [...textsById(source)]));
  const different = [...best.values()].filter((forms) =>
    forms.some(([key, text]) => text !== englishScreenTexts().get(key)),
  );
  return Object.fromEntries(different.flat());
}

/** Anyone may ask on every page load, so an answer is kept until the application changes. */
const answersOf = perRuntime(() => new LRUCache<string, Record<string, string>>({ max: 100 }));

/** The texts of `@postern/react` that differ from the English that it has built in. */
export async function screenTexts(call: Call, wanted?: string | null): Promise<ScreenTexts> {
  const { application } = call;
  const locale = chooseLocale(call, wanted);

  const answers = answersOf(call);
  const key = `${application.id} ${application.version} ${locale}`;
  const texts = answers.get(key) ?? differencesFromEnglish(await sourcesOf(call, locale));
  answers.set(key, texts);

  return { locale, direction: directionOf(locale), languages: languagesOf(application), texts };
}
