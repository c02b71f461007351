import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('pages', {
  nulCharacter: 'Must not hold a NUL character.',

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
