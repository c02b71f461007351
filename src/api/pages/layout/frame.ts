import type { FastifyRequest } from 'fastify';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { translatorFor } from '../../../core/languages/translator-for.ts';
import { brandOf } from '../../../core/mail.ts';
import type { Runtime } from '../../../db/runtime.ts';
import type { Translator } from '../../../platform/languages/translator.ts';
import type { Brand } from '../../../platform/messages/mail/render-mail.ts';
import { browserTranslator } from '../../http/errors/translate-errors.ts';

/** What a page takes from its application and its reader. */
export interface Frame extends Brand {
  /** Without one, the page is in English. */
  t?: Translator;
  /** Where an error page leads. */
  signInUrl?: string;
}

type TranslatedFrame = Frame & { t: Translator };

/** Postern's own `/login` for the call's application. */
export function hostedSignInUrl({ application, config }: Call, loginHint?: string): string {
  const applicationId = application.isDefault ? null : application.id;
  return withParameters(`${config.baseUrl}/login`, { applicationId, loginHint });
}

/** The application's own sign-in page, or else Postern's with the address filled in. */
export function signInUrlOf(call: Call, email?: string): string {
  return call.application.policy.signInUrl ?? hostedSignInUrl(call, email);
}

/** `savedLocale` is that of the user whom the page is about, and comes before the browser's. */
export async function frameOf(call: Call, savedLocale?: string | null): Promise<TranslatedFrame> {
  const t = await translatorFor(call, savedLocale);
  return { ...brandOf(call.application), t, signInUrl: signInUrlOf(call) };
}

/** The frame for as long as the application is not known. It needs no database. */
export function plainFrame({ config }: Runtime, request: FastifyRequest): TranslatedFrame {
  const t = browserTranslator(request);
  return { name: 'Postern', logoUrl: null, t, signInUrl: `${config.baseUrl}/login` };
}
