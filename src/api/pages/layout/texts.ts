import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('pages', {
  terms: 'Terms',
  privacy: 'Privacy',
  help: 'Help',
  signIn: 'Go to sign in',
  tryAgain: 'Try again',

  email: 'Email address',
  optional: '(optional)',
  newPassword: 'New password',
  nulCharacter: 'Must not hold a NUL character.',
  passwordLength: 'At least {length} characters.',
  passwordLengthAndKinds: 'At least {length} characters, with {kinds}.',
  passwordLowercase: 'a lower-case letter',
  passwordUppercase: 'an upper-case letter',
  passwordDigit: 'a digit',
  passwordSymbol: 'a symbol',

  invalidLinkTitle: 'This link does not work',
  invalidLink: 'It has expired, has been used or cancelled, or was not copied whole.',
  invalidLinkAdvice: 'If you have just used it, you are done. Otherwise, ask for a new one.',
  rateLimitedTitle: 'Too many attempts',
  rateLimited: 'Wait {duration}, then try again.',
  faultTitle: 'Something went wrong',
  fault: 'The fault is on our side. Try again in a moment.',
  faultReference: 'If it keeps happening, quote this reference: {id}',
  refusedTitle: 'That did not work',

  lostFlowTitle: 'Start signing in again',
  lostFlow: 'This sign-in has expired, is already finished, or did not begin in the application.',
  providerTitle: 'Continue to sign in',
  provider: 'You sign in with {provider}, at {host}.',
  providerButton: 'Continue',
  providerFootnote: 'If nothing happens, press Continue.',
});
