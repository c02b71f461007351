import { languagesOf } from '../../../../core/languages/choose-locale.ts';
import { screenTexts } from '../../../../core/languages/screen-texts.ts';
import { readTexts } from '../../../../features/admin/texts/read-texts.ts';
import { setTexts } from '../../../../features/admin/texts/set-texts.ts';
import type { Resolvers } from '../../generated/types.ts';

export const languageResolvers: Resolvers = {
  Query: {
    screenTexts: (_, { locale }, context) => screenTexts(context, locale),
    applicationTexts: (_, key, context) => readTexts(context, key),
  },

  Mutation: {
    setApplicationTexts: (_, { input }, context) => setTexts(context, input),
  },

  Application: { languages: languagesOf },
};
