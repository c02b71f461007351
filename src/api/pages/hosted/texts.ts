import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('hostedPage', {
  loginTitle: 'Sign in',
  accountTitle: 'Your account',
  needsScript: 'This page needs JavaScript. Turn it on in your browser, and then reload the page.',

  badLinkTitle: 'This sign-in link does not work',
  goBack:
    'Go back to the application and try again. If this keeps happening, tell the people who run it.',
  unknownApplication: 'For developers: applicationId is not the id of an application.',
  unlistedRedirectUrl:
    'For developers: redirectUrl must be one of the application’s redirect URLs, exactly. Add it to POSTERN_REDIRECT_URLS, or to redirectUrls in the application’s policy.',
  noRedirectUrl:
    'For developers: the application has no redirect URL. Add one to POSTERN_REDIRECT_URLS, or to redirectUrls in its policy.',
  badChallenge:
    'For developers: codeChallenge must be a PKCE challenge by S256, which has 43 characters. redirectToSignIn sends one.',
  badState: 'For developers: state may be given once, with at most {max} characters.',

  inactiveTitle: '{application} is turned off',
  inactive:
    'Nobody can sign in to it at the moment. Try again later, or ask the people who run it.',
});
