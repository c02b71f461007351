import { MailTemplate } from '../../db/entities/mail-template.ts';
import { withParents } from '../../platform/languages/language-tags.ts';
import {
  type Template,
  templateParts,
} from '../../platform/messages/mail/templates/apply-templates.ts';
import type { Call } from '../call/call.ts';

/** In place of a kind: what goes around every mail. */
export const LAYOUT = 'layout';
export const EVERY_LANGUAGE = '*';

/** Takes each part from the first template that has it. */
export function mergeTemplates(templates: Template[]): Template {
  return Object.fromEntries(
    templateParts.map((part) => [part, templates.find((template) => template[part])?.[part]]),
  );
}

/** Reads the operator's templates for one mail: those for `de-AT`, then `de`, then all languages. */
export async function findTemplates(
  { db, application }: Call,
  kind: string,
  language: string,
): Promise<{ own: Template; layout: Template }> {
  const locales = [...withParents(language), EVERY_LANGUAGE];
  const rows = await db.em.find(MailTemplate, {
    applicationId: application.id,
    kind: [kind, LAYOUT],
    locale: locales,
  });
  rows.sort((a, b) => locales.indexOf(a.locale) - locales.indexOf(b.locale));

  const best = (wanted: string) => mergeTemplates(rows.filter((row) => row.kind === wanted));
  return { own: best(kind), layout: best(LAYOUT) };
}
