import { defineTexts } from '../../packages/react/src/texts/define-texts.ts';

export const texts = defineTexts('hosted', {
  returning: 'Returning to {application}',
  openApplication: 'Open {application}',
  finishedTitle: 'This sign-in is finished',
  finished: 'Go on in {application}, or close this tab.',
  inbox: 'In development, mail goes to the {inbox}.',
  inboxName: 'inbox on this server',

  account: 'Account',
  organization: 'Organization',
  navigation: 'Settings',
  signOut: 'Sign out',
});
