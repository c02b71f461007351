import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('logout', {
  title: 'Sign out?',
  signedInAs: 'This browser is signed in as {email}.',
  stillSignedInTo: 'You are still signed in to {client}.',
  returnsTo: 'Afterwards you return to {host}.',
  all: 'Sign out of all applications',
  only: 'Sign out of {client} only',
  ofClient: 'Sign out of {client}',
  stay: 'Stay signed in',
  faulty: 'The application sent a request that is not valid, so you will not be taken back to it.',
  faultDetail: 'For the application’s developer: {detail}',

  doneTitle: 'You are signed out',
  done: 'You can close this page, or sign in again.',
  doneOfClientTitle: 'You are signed out of {client}',
  doneOfClient: 'This browser is still signed in to other applications as {email}.',
  goOn: 'Continue to {host}',
  account: 'Go to your account',
  faultyTitle: 'This sign-out link is not valid',
  nobody: 'No sign-in was found in this browser.',
});
