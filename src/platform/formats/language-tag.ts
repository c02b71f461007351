import { z } from 'zod';
import { errorTexts } from '../errors/error-texts.ts';
import { normalizeTag } from '../languages/language-tags.ts';
import { issueText } from './issue-text.ts';

export const languageTag = z.string().transform((typed, context) => {
  const tag = normalizeTag(typed);
  if (tag === null) context.addIssue(issueText(errorTexts.notALanguageTag()));
  return tag ?? z.NEVER;
});
