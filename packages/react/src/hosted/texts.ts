import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('hosted', {
  returnFailed:
    'Signing in did not finish. It may have taken too long, or have begun in another browser.',
  signInAgain: 'Sign in again',
});
