import { closest, distance } from 'fastest-levenshtein';
import { builtInTexts } from './built-in-texts.ts';
import { ENGLISH } from './language-tags.ts';
import { englishKeyOf, PLACEHOLDER, placeholdersOf, splitPlural } from './phrase.ts';

/** A message without one of these is of no use to its reader. */
const ESSENTIAL_PLACEHOLDERS = ['code'];
const MAX_ID_LENGTH = 100;

const inBraces = (names: string[]): string => names.map((name) => `{${name}}`).join(', ');

/** The plural forms of a language, such as `one` and `other`. */
export function pluralFormsOf(language: string): string[] {
  return new Intl.PluralRules(language).resolvedOptions().pluralCategories;
}

function englishFor(key: string): string | undefined {
  return builtInTexts(ENGLISH).get(englishKeyOf(key));
}

function explainUnknown(key: string, language: string): string {
  const english = builtInTexts(ENGLISH);
  if (english.has(`${key}_other`)) {
    const keys = pluralFormsOf(language).map((form) => `${key}_${form}`);
    return `Is a plural. Give its forms: ${keys.join(', ')}.`;
  }

  const typed = key.slice(0, MAX_ID_LENGTH);
  const nearest = closest(typed, [...english.keys()]);
  const isNear = distance(typed, nearest) <= typed.length / 2;
  return `Is not the id of a text.${isNear ? ` Did you mean ${nearest}?` : ''}`;
}

function offeredPlaceholders(key: string): string[] {
  return placeholdersOf(`${splitPlural(key).form ? '{count}' : ''} ${englishFor(key) ?? ''}`);
}

/** Whether each placeholder of a text gets a value. If not, the next best text is shown. */
export function fitsPlaceholders(key: string, text: string): boolean {
  const offered = offeredPlaceholders(key);
  return placeholdersOf(text).every((name) => offered.includes(name));
}

function findPlaceholderProblem(key: string, text: string): string | undefined {
  const offered = offeredPlaceholders(key);
  const hint = offered.length > 0 ? `It can have ${inBraces(offered)}.` : 'It can have none.';

  const unknown = placeholdersOf(text).filter((name) => !offered.includes(name));
  if (unknown.length > 0) return `Has no placeholder ${inBraces(unknown)}. ${hint}`;

  const hasStrayBrace = (one: string) => /[{}]/.test(one.replace(PLACEHOLDER, ''));
  if (hasStrayBrace(text) && !hasStrayBrace(englishFor(key) ?? '')) {
    return `Has a brace that is not part of a placeholder. ${hint}`;
  }

  const lost = offered.filter(
    (name) => ESSENTIAL_PLACEHOLDERS.includes(name) && !text.includes(`{${name}}`),
  );
  return lost.length > 0 ? `Must have ${inBraces(lost)}.` : undefined;
}

/** Says why a language can have no text under this key, if it cannot. */
export function findKeyProblem(language: string, key: string): string | undefined {
  if (englishFor(key) === undefined) return explainUnknown(key, language);

  const { form } = splitPlural(key);
  if (form === undefined) return undefined;

  const forms = pluralFormsOf(language);
  return forms.includes(form)
    ? undefined
    : `Is no plural form of ${language}, which has: ${forms.join(', ')}.`;
}

export function findTextProblem(language: string, key: string, text: string): string | undefined {
  return findKeyProblem(language, key) ?? findPlaceholderProblem(key, text);
}
