import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { readOwnTexts } from '../../../core/languages/own-texts.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { languageTag } from '../../../platform/formats/language-tag.ts';
import { findTextProblem } from '../../../platform/languages/check-text.ts';
import { readApplication } from '../applications/read-applications.ts';
import { shownTexts } from './shown-texts.ts';

export const textsKey = z.object({ applicationId: z.string().nullish(), language: languageTag });

export interface TextsInLanguage {
  language: string;
  own: Record<string, string>;
  all: Record<string, string>;
  missing: string[];
  unused: string[];
  version: number;
}

export async function readTexts(call: Call, input: unknown): Promise<TextsInLanguage> {
  const { applicationId, language } = parseInput(textsKey, input);
  const application = await readApplication(call, applicationId ?? call.application.id);

  const own = [...(await readOwnTexts(call, application.id, language))].sort();
  const { texts, missing } = await shownTexts(call, application, language);

  return {
    language,
    own: Object.fromEntries(own),
    all: Object.fromEntries(texts),
    missing,
    unused: own.filter((entry) => findTextProblem(language, ...entry)).map(([key]) => key),
    version: application.version,
  };
}
