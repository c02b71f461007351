import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const sharedTexts = defineTexts('mail', {
  signInButton: 'Sign in',
  pasteLink: 'If the button does not work, paste this into your browser:',
  linkFootnote:
    'The link works once, for {lifetime}. If you did not ask for it, ignore this email.',
  contactAdvice: 'If that was not you, contact the people who run {application} at once.',
});
