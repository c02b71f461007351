import { builtInLanguages } from '../../platform/languages/built-in-texts.ts';
import { acceptedLanguages, chooseLanguage } from '../../platform/languages/language-tags.ts';
import type { Application } from '../applications/application.ts';
import type { Call } from '../call/call.ts';

/** The built-in languages, and then those that the operator added. */
export function languagesOf(application: Application): string[] {
  const own = Object.keys(application.textVersions ?? {}).sort();
  return [...new Set([...builtInLanguages, ...own])];
}

/** Chooses by the saved locale, then the caller's browser, then the application's default. */
export function chooseLocale(
  { application, remote }: { application: Application; remote?: Pick<Call['remote'], 'languages'> },
  saved?: string | null,
): string {
  return chooseLanguage(
    [saved, ...acceptedLanguages(remote?.languages), application.policy.defaultLanguage],
    languagesOf(application),
  );
}
