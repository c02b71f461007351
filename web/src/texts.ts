import { defineTexts } from '../../packages/react/src/texts/define-texts.ts';

export const texts = defineTexts('hosted', {
  returning: 'Returning to {application}',
  openApplication: 'Open {application}',
  finishedTitle: 'This sign-in is finished',
  finished: 'Go on in {application}, or close this tab.',
  inbox: 'In development, mail goes to the {inbox}.',
  inboxName: 'inbox on this server',

  chooseTitle: 'Choose an account',
  chooseLead: 'Continue to {application}.',
  signedOutTitle: 'You are signed out of {application}',
  signedOutLead: 'This browser is still signed in for other applications.',
  continueAs: 'Continue as {name}',
  useAnotherAccount: 'Use another account',
  switching:
    'Signing in with another account signs the present one out of all applications in this browser.',
  signOutOfAll: 'Sign out of all applications',
  sentBack:
    '{application} keeps sending you back here. Check that your browser allows its cookies, or tell the people who run it.',
  tooOld: '{application} needs a more recent sign-in. Sign in again to go on.',
  methodNotAllowed:
    '{application} does not accept the way that you signed in before. Sign in with one of these.',
  notReused: '{application} has a sign-in of its own. Sign in again to go on.',

  account: 'Account',
  organization: 'Organization',
  navigation: 'Settings',
  signOut: 'Sign out',
});
