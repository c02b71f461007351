import { screenTexts } from '../../../../core/languages/screen-texts.ts';
import type { Resolvers } from '../../generated/types.ts';

export const languageResolvers: Resolvers = {
  Query: {
    screenTexts: (_, { locale }, context) => screenTexts(context, locale),
  },
};
