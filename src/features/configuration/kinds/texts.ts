import { z } from 'zod';
import { ApplicationTexts } from '../../../db/entities/application-texts.ts';
import { languageTag } from '../../../platform/formats/language-tag.ts';
import { setTexts } from '../../admin/texts/set-texts.ts';
import { blameWithin } from '../blame.ts';
import { defineKind } from '../kind.ts';

export const texts = defineKind({
  section: 'texts',
  noun: 'texts',
  description: 'Your own wording, by language and then by the id of the text.',
  owner: 'applications',
  key: languageTag,
  settings: z.record(z.string(), z.string()),

  async list({ db }, only) {
    const where = only ? { applicationId: only.ownerId, language: only.id } : {};

    return (await db.em.find(ApplicationTexts, where)).map((row) => ({
      id: row.language,
      ownerId: row.applicationId,
      key: row.language,
      values: Object.fromEntries(Object.entries(row.texts).sort()),
    }));
  },

  // A text that the language would fall back on anyway is not stored, so fallbacks come first.
  rank: (language) => (language === 'en' ? 0 : language.split('-').length),

  async save(tx, { ownerId: applicationId, key: language, settings }) {
    await setTexts(tx, { applicationId, language, texts: settings, replace: true }).catch(
      blameWithin('texts'),
    );
    return language;
  },

  remove: (tx, { ownerId: applicationId, id: language }) =>
    setTexts(tx, { applicationId, language, texts: {}, replace: true }),
});
