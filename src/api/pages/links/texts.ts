import { defineTexts } from '../../../platform/languages/define-texts.ts';

/** What only the pages say. They share the rest, `linkTexts`, with the React screens. */
export const texts = defineTexts('linkPages', {
  verifyFootnote: 'If that was not you, close this page.',
  verifiedWithoutPassword: 'We have sent {email} a link for setting your password.',
  changeFootnote: 'If that account is not yours, close this page.',
  magicFootnote: 'If that is not your address, or you did not ask for this link, close this page.',
  invitationNeedsAccount:
    'Sign up for {application} as {email} first, and then open this link again.',
});
