import type { Call } from '../../../core/call/call.ts';
import { languagesOf } from '../../../core/languages/choose-locale.ts';
import { LAYOUT } from '../../../core/messages/find-templates.ts';
import { mailNames } from '../../../core/messages/mail-kinds.ts';
import { sampleLetter } from '../../../core/messages/write-letter.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { withParents } from '../../../platform/languages/language-tags.ts';
import { inEnglish } from '../../../platform/languages/translator.ts';
import {
  applyTemplates,
  type Template,
  TemplateError,
} from '../../../platform/messages/mail/templates/apply-templates.ts';
import { findPlacementProblem } from '../../../platform/messages/mail/templates/check-placement.ts';
import type { TemplateKind } from './template-input.ts';

/** Runs `render`, and reports a template's fault as bad input in that part. */
export function blamingTemplate<Result>(render: () => Result): Result {
  try {
    return render();
  } catch (error) {
    throw error instanceof TemplateError ? badInput(error.part, error.message) : error;
  }
}

/** Fills a template with sample facts. A layout is tried around every kind of mail. */
export function checkTemplate({ application }: Call, kind: TemplateKind, template: Template): void {
  if (kind === LAYOUT && template.subject) {
    throw badInput('subject', 'Must be left out, because a layout has no subject.');
  }

  blamingTemplate(() => {
    if (kind !== LAYOUT) applyTemplates(sampleLetter(application, inEnglish, kind), template, {});
    else {
      for (const name of mailNames) {
        applyTemplates(sampleLetter(application, inEnglish, name), {}, template);
      }
    }
  });

  const misplaced = template.html && findPlacementProblem(template.html);
  if (misplaced) throw badInput('html', misplaced);
}

/** No mail is ever written in a language that the application lacks. */
export function checkLanguage({ application }: Call, locale?: string | null): void {
  const languages = languagesOf(application);
  if (!locale || languages.flatMap(withParents).includes(locale)) return;

  throw badInput('locale', `Must be one of ${languages.join(', ')}. Add texts in ${locale} first.`);
}
