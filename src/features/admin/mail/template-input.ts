import { z } from 'zod';
import { LAYOUT } from '../../../core/messages/find-templates.ts';
import { isMailName, type MailName } from '../../../core/messages/mail-kinds.ts';
import { languageTag } from '../../../platform/formats/language-tag.ts';

export type TemplateKind = MailName | typeof LAYOUT;

function part(maxLength: number) {
  return z
    .string()
    .max(maxLength, `Must be at most ${maxLength} characters.`)
    .refine((text) => text.trim() !== '', 'Must not be empty. Null restores the built-in one.')
    .refine((text) => !text.includes('\0'), 'Must not hold a NUL character.')
    .nullish();
}

/** Gmail cuts off a mail of over about 100 kB. */
export const parts = { subject: part(300), html: part(100_000), text: part(4096) };

export const templateKey = z.object({
  applicationId: z.string().nullish(),
  kind: z.custom<TemplateKind>(
    (kind) => kind === LAYOUT || (typeof kind === 'string' && isMailName(kind)),
    'Must be layout, or a kind of mail such as verifyEmail. `postern mail kinds` and the query mailKinds list them.',
  ),
  locale: languageTag.nullish(),
});
