import { z } from 'zod';
import { EVERY_LANGUAGE } from '../../../core/messages/find-templates.ts';
import { MailTemplate } from '../../../db/entities/mail-template.ts';
import { parts, templateKey } from '../../admin/mail/template-input.ts';
import { deleteMailTemplate, setMailTemplate } from '../../admin/mail/templates.ts';
import { defineKind } from '../kind.ts';
import { pick } from '../values.ts';

const BUILT_IN = { subject: null, html: null, text: null };

function split(key: string): { kind?: string; locale?: string } {
  const [kind, ...rest] = key.split('.');
  return { kind, locale: rest.length > 0 ? rest.join('.') : undefined };
}

function join({ kind, locale }: { kind: string; locale?: string | null }): string {
  return locale && locale !== EVERY_LANGUAGE ? `${kind}.${locale}` : kind;
}

export const mailTemplates = defineKind({
  section: 'mailTemplates',
  noun: 'mail template',
  description: 'Your own mail, by kind: layout, verifyEmail, or for one language verifyEmail.de.',
  owner: 'applications',
  key: z
    .string()
    .transform((key): unknown => split(key))
    .pipe(templateKey)
    .transform(join),
  settings: z.strictObject({
    subject: parts.subject.describe("The subject. By default Postern's."),
    html: parts.html.describe("The HTML part. By default Postern's."),
    text: parts.text.describe("The plain part. By default Postern's."),
  }),

  async list({ db }, only) {
    const rows = await db.em.find(MailTemplate, only ? { applicationId: only.ownerId } : {});

    return rows.map((row) => ({
      id: join(row),
      ownerId: row.applicationId,
      key: join(row),
      values: pick(row, Object.keys(BUILT_IN)),
    }));
  },

  defaults: () => BUILT_IN,

  async save(tx, { ownerId: applicationId, key, settings }) {
    await setMailTemplate(tx, { applicationId, ...split(key), ...BUILT_IN, ...settings });
    return key;
  },

  remove: (tx, { ownerId: applicationId, id }) =>
    deleteMailTemplate(tx, { applicationId, ...split(id) }),
});
