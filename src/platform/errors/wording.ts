import type { Phrase } from '../languages/phrase.ts';
import type { Translator } from '../languages/translator.ts';

/** What an error says. A plain string stays English, and a function joins several phrases. */
export type Wording = Phrase | string | ((translate: Translator) => string);

export function say(wording: Wording, translate: Translator): string {
  if (typeof wording === 'string') return wording;
  return typeof wording === 'function' ? wording(translate) : translate(wording);
}

/**
 * Marks a message that only a developer or an operator can meet, and that so stays English. A test
 * finds the sentences of `core/` and `features/` that are neither marked nor in `errorTexts`.
 */
export function untranslated(message: string): string {
  return message;
}
