import { defineTexts } from '../../platform/languages/define-texts.ts';
import { inEnglish } from '../../platform/languages/translator.ts';
import type { Call } from '../call/call.ts';
import { type Recipient, translatorForRecipient } from './recipient.ts';

// Phones offer to fill in a number that stands near the word "code", so each text begins with it.
const texts = defineTexts('sms', {
  signInCode: '{code} is your {application} code to sign in. Do not share it.',
  secondFactorCode: '{code} is your {application} code to finish signing in. Do not share it.',
  stepUpCode:
    '{code} is your {application} code to confirm a change to your account. Do not share it.',
  factorSetupCode:
    '{code} is your {application} code to set up two-step verification. Do not share it.',
});

export type CodeMessage = keyof typeof texts;

/** Writes the text that carries a code. An operator's text that lacks the code is passed over. */
export async function writeSms(
  call: Call,
  user: Omit<Recipient, 'email'>,
  name: CodeMessage,
  code: string,
): Promise<string> {
  const t = await translatorForRecipient(call, user, 'recipient');
  const phrase = texts[name]({ code, application: call.application.name });

  const text = t(phrase);
  return text.includes(code) ? text : inEnglish(phrase);
}
