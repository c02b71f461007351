import type { FastifyRequest } from 'fastify';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { chooseLocale } from '../../../core/languages/choose-locale.ts';
import { translatorIn } from '../../../core/languages/translator-for.ts';
import type { PosternError } from '../../../platform/errors/errors.ts';
import { builtInLanguages } from '../../../platform/languages/built-in-texts.ts';
import { acceptedLanguages, chooseLanguage } from '../../../platform/languages/language-tags.ts';
import { builtInTranslator, type Translator } from '../../../platform/languages/translator.ts';
import { isOutage } from '../../../platform/postgres/outage.ts';
import { readAcceptLanguage } from '../read-call.ts';

/** For a request whose application is not known. */
export function browserTranslator(request: FastifyRequest): Translator {
  const wishes = acceptedLanguages(readAcceptLanguage(request));
  return builtInTranslator(chooseLanguage(wishes, builtInLanguages));
}

/** It never fails, and does not wait for the operator's texts while the database is away. */
export async function translatorForErrors(call: Call, errors: PosternError[]): Promise<Translator> {
  const locale = chooseLocale(call, signedInAs(call.actor)?.user.locale);
  if (errors.some(({ cause }) => isOutage(cause))) return builtInTranslator(locale);

  return translatorIn(call, locale).catch(() => builtInTranslator(locale));
}
