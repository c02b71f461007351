import Negotiator from 'negotiator';

export const ENGLISH = 'en';
export const MAX_TAG_LENGTH = 35;
const MAX_BROWSER_LANGUAGES = 10;

/** Returns a BCP 47 tag in its usual spelling and without extensions, or null if it is none. */
export function normalizeTag(typed: string): string | null {
  const tag = typed.trim().replaceAll('_', '-');
  // BCP 47 allows a language of five to eight letters, but has none. "German" is a mistake.
  if (tag.length > MAX_TAG_LENGTH || !/^(?!und\b)[a-z]{2,3}(-|$)/i.test(tag)) return null;

  try {
    return new Intl.Locale(tag).baseName;
  } catch {
    return null;
  }
}

/** The valid tags of an Accept-Language header, best first. */
export function acceptedLanguages(header: string | undefined): string[] {
  if (!header) return [];

  const negotiator = new Negotiator({ headers: { 'accept-language': header } });
  return negotiator
    .languages()
    .slice(0, MAX_BROWSER_LANGUAGES)
    .flatMap((tag) => normalizeTag(tag) ?? []);
}

/** `de-AT` gives `de-AT` and `de`. */
export function withParents(tag: string): string[] {
  const parts = tag.split('-');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
}

export function isEnglish(tag: string): boolean {
  return withParents(tag).includes(ENGLISH);
}

/** Who reads `zh-TW` reads `zh-Hant`, but not `zh`, which stands for simplified characters. */
function writingOf(tag: string): string {
  const { language, script } = new Intl.Locale(tag).maximize();
  return `${language}-${script}`;
}

function closestTo(tag: string, offered: readonly string[]): string | undefined {
  if (offered.includes(tag)) return tag;

  const writing = writingOf(tag);
  const readable = offered.filter((other) => writingOf(other) === writing);
  return withParents(tag).find((parent) => readable.includes(parent)) ?? readable[0];
}

type Wishes = readonly (string | null | undefined)[];

/** Returns the offered language that serves the earliest wish, if any does. */
export function findLanguage(wishes: Wishes, offered: readonly string[]): string | undefined {
  for (const wish of wishes) {
    const tag = wish && normalizeTag(wish);
    const found = tag && closestTo(tag, offered);
    if (found) return found;
  }
  return undefined;
}

export function chooseLanguage(wishes: Wishes, offered: readonly string[]): string {
  return findLanguage(wishes, offered) ?? ENGLISH;
}

const RIGHT_TO_LEFT_SCRIPTS = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'];

/** Which way a language is written, for a `dir` attribute. */
export function directionOf(tag: string): 'ltr' | 'rtl' {
  const { script = '' } = new Intl.Locale(tag).maximize();
  return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr';
}
