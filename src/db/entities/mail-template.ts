import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { id, idOf, time } from '../columns.ts';
import { ApplicationRow } from './application.ts';

/**
 * An operator's version of one kind of mail, or of the layout around all. Templates are large, so
 * they are not in the policy, which every replica holds in memory and every sign-in reads.
 */
export const MailTemplate = defineEntity({
  name: 'MailTemplate',
  tableName: 'mail_templates',
  properties: {
    id,
    applicationId: () => idOf(ApplicationRow, 'application_id'),
    kind: p.text(),
    /** A language tag, or `*` for every language. */
    locale: p.text(),
    subject: p.text().nullable(),
    html: p.text().nullable(),
    text: p.text().nullable(),
    version: p.integer(),
    updatedAt: time,
  },
  uniques: [{ properties: ['applicationId', 'kind', 'locale'] }],
});

export type MailTemplate = InferEntity<typeof MailTemplate>;
