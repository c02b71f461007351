import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('authorizePage', {
  unknownClientTitle: 'This app is not known here',
  unknownClient:
    'The app that sent you is not registered, or has been turned off. Tell the people who run it.',
  badRedirectTitle: 'This app cannot sign you in',
  badRedirect:
    'It did not name a registered address to return to, so you were not sent on. Tell the people who run it.',
  usedRequestTitle: 'This sign-in has expired',
  usedRequest: 'It took too long, or is already finished. Go back to the app and start again.',
  badRequestTitle: 'This sign-in link does not work',
  badRequest:
    'Go back to the app and try again. If this keeps happening, tell the people who run it.',
  forDevelopers: 'For developers: {error}: {description}',

  leaveTitle: 'The sign-in did not go through',
  leave:
    'The app that sent you wants you back at {host}. Nobody here has checked that address, so go on only if you trust it.',
  leaveButton: 'Go on to {host}',

  returnTitle: 'Returning to the app',
  returning: 'You are on your way back to {host}.',
});
