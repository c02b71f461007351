import type { Runtime } from '../../db/runtime.ts';
import { builtInTexts, type Catalog } from '../../platform/languages/built-in-texts.ts';
import { ENGLISH, isEnglish, withParents } from '../../platform/languages/language-tags.ts';
import {
  createTranslator,
  type Source,
  type Translator,
} from '../../platform/languages/translator.ts';
import type { Application } from '../applications/application.ts';
import type { Call } from '../call/call.ts';
import { chooseLocale } from './choose-locale.ts';
import { ownTexts } from './own-texts.ts';

type InApplication = Runtime & { application: Application };

async function sourceOf(call: InApplication, language: string): Promise<Source> {
  const catalogs: Catalog[] = [];

  for (const tag of withParents(language)) {
    catalogs.push(await ownTexts(call, call.application, tag));
    if (tag !== ENGLISH) catalogs.push(builtInTexts(tag));
  }
  return { language, catalogs };
}

/** The operator's texts and then Postern's, in `de-AT`, then in `de`, and then in English. */
export async function sourcesOf(call: InApplication, locale: string): Promise<Source[]> {
  const chosen = await sourceOf(call, locale);
  return isEnglish(locale) ? [chosen] : [chosen, await sourceOf(call, ENGLISH)];
}

/** A translator for a locale that `chooseLocale` gave. It may be made inside a transaction. */
export async function translatorIn(call: InApplication, locale: string): Promise<Translator> {
  return createTranslator(locale, await sourcesOf(call, locale));
}

/** For the person who made the request: their saved locale, if any, and then their browser's. */
export function translatorFor(call: Call, saved?: string | null): Promise<Translator> {
  return translatorIn(call, chooseLocale(call, saved));
}
