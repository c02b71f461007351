import type { z } from 'zod';
import { errorTexts } from '../errors/error-texts.ts';
import type { Wording } from '../errors/wording.ts';
import type { Phrase } from '../languages/phrase.ts';
import { inEnglish } from '../languages/translator.ts';

/** Zod's messages are strings, so this leads from each back to the phrase that can be translated. */
const phrases = new Map<string, Phrase>();

/** A message for a rule of a schema. It is remembered, so its values must not come from a caller. */
export function issueText(phrase: Phrase): string {
  const english = inEnglish(phrase);
  phrases.set(english, phrase);
  return english;
}

/** An issue for `context.addIssue`, whose message may quote the caller's input. */
export function customIssue(phrase: Phrase) {
  return { code: 'custom', message: inEnglish(phrase), params: { phrase } } as const;
}

/** Words the usual issues of rules that have no message of their own. */
export function defaultIssueText(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type' && issue.input == null) return issueText(errorTexts.required());
  if (issue.code !== 'too_big') return undefined;

  const max = Number(issue.maximum);
  if (issue.origin === 'string') return issueText(errorTexts.tooLong({ max }));
  return issue.origin === 'array' ? issueText(errorTexts.tooManyItems({ max })) : undefined;
}

export function wordingOf(issue: z.core.$ZodIssue): Wording {
  const attached: Phrase | undefined = issue.code === 'custom' ? issue.params?.phrase : undefined;
  return attached ?? phrases.get(issue.message) ?? issue.message;
}
