import { DAY } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration } from '../../../platform/languages/formats.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { defineMail, SAMPLE_LINK } from './mail-kind.ts';

const texts = defineTexts('mail', {
  welcomeSubject: 'Welcome to {application}',
  welcomeBody: 'An account at {application} has been created for you.',
  welcomeSignInAdvice: 'You can sign in with this email address.',
  welcomePasswordAdvice: 'Choose a password, and then sign in with this email address.',
  welcomePasswordButton: 'Choose a password',
  welcomeVerifyAdvice: 'Confirm that this address is yours, and then sign in with your password.',
  welcomeVerifyButton: 'Verify address',
  welcomeFootnote:
    'The link works for {lifetime}. After that, ask for a password reset when you sign in. If you did not expect this email, do not open the link.',
});

function welcomeWithLink(about: string, advice: () => Phrase, button: () => Phrase) {
  return defineMail<{ link: string; seconds: number }>({
    about,
    class: 'bulk',
    causedBy: 'someoneElse',
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: 7 * DAY },
    write: ({ link, seconds }, { application }) => ({
      subject: texts.welcomeSubject({ application }),
      paragraphs: [texts.welcomeBody({ application }), advice()],
      action: { label: button(), url: link },
      footnote: texts.welcomeFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { lifetime: duration(seconds) },
    }),
  });
}

export const welcomeMails = {
  welcome: defineMail({
    about: 'An admin created a user who can sign in at once, and asked for a welcome mail.',
    class: 'bulk',
    causedBy: 'someoneElse',
    sample: {},
    write: (_, { application, signIn }) => ({
      subject: texts.welcomeSubject({ application }),
      paragraphs: [texts.welcomeBody({ application }), texts.welcomeSignInAdvice()],
      action: signIn,
    }),
  }),

  welcomeToSetPassword: welcomeWithLink(
    'The same, for a user who has yet to choose a password.',
    texts.welcomePasswordAdvice,
    texts.welcomePasswordButton,
  ),

  welcomeToVerify: welcomeWithLink(
    'The same, for a user who has a password and an unverified address.',
    texts.welcomeVerifyAdvice,
    texts.welcomeVerifyButton,
  ),
};
