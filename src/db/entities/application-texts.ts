import { defineEntity, p } from '@mikro-orm/core';
import { idOf } from '../columns.ts';
import { ApplicationRow } from './application.ts';

/** An operator's texts in one language. They are large, so the application's own row lacks them. */
export const ApplicationTexts = defineEntity({
  name: 'ApplicationTexts',
  tableName: 'application_texts',
  properties: {
    applicationId: () => idOf(ApplicationRow, 'application_id').primary(),
    language: p.text().primary(),
    texts: p.json<Record<string, string>>(),
  },
});
