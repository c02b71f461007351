import { HOUR } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration } from '../../../platform/languages/formats.ts';
import { defineMail, SAMPLE_LINK } from './mail-kind.ts';
import { sharedTexts } from './shared-texts.ts';

const texts = defineTexts('mail', {
  resetPasswordSubject: 'Reset your password',
  resetPasswordFirstSubject: 'Set your password',
  resetPasswordBody: 'Choose a new password for your {application} account.',
  resetPasswordNoneActivated:
    'Your address is verified. It had been signed up more than once, so none of the passwords given then was activated: one of them could have been someone else’s.',
  resetPasswordButton: 'Set a new password',

  passwordChangedSubject: 'Your password was changed',
  passwordChangedBody:
    'The password of your {application} account was changed, and you were signed out everywhere else.',
  passwordChangedByResetBody:
    'The password of your {application} account was changed, and you were signed out everywhere.',
  passwordChangedAdvice: 'If that was not you, reset your password now.',

  passwordAssignedBody: 'An administrator has set a new password for your {application} account.',
  passwordAssignedSignedOut: 'You were signed out everywhere.',
  passwordAssignedAdvice:
    'If you did not expect this, reset your password and contact the people who run {application}.',

  passwordRemovedSubject: 'The password from your sign-up was removed',
  passwordRemovedBody:
    'A password was chosen for your {application} account before this address was verified. You have now proven the address in another way, which does not show that the password was yours, so it was removed.',
  passwordRemovedAdvice:
    'You can continue without one. To sign in with a password, set one in your account, or ask for a password reset.',

  credentialsRemovedSubject: 'Your earlier ways to sign in were removed',
  credentialsRemovedReason:
    'The address of your {application} account had never been verified, so someone else could have created the account.',
  credentialsRemovedBody:
    'Its earlier password, second factors, passkeys and linked sign-ins were therefore removed, and its earlier sessions were ended. Set up again any that were yours.',
});

interface Reset {
  link: string;
  seconds: number;
  hasPassword: boolean;
  /** Whether it follows a verification that activated no password, and was not asked for. */
  noneActivated: boolean;
}

export const passwordMails = {
  resetPassword: defineMail<Reset>({
    about: 'Someone asked for a password reset, or a verified account is left with no password.',
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: HOUR, hasPassword: true, noneActivated: false },
    write: ({ link, seconds, hasPassword, noneActivated }, { application }) => ({
      subject: hasPassword ? texts.resetPasswordSubject() : texts.resetPasswordFirstSubject(),
      paragraphs: [
        noneActivated && texts.resetPasswordNoneActivated(),
        texts.resetPasswordBody({ application }),
      ],
      action: { label: texts.resetPasswordButton(), url: link },
      footnote: sharedTexts.linkFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { lifetime: duration(seconds) },
    }),
  }),

  passwordChanged: defineMail<{ by: 'reset' | 'change' }>({
    about: 'The password was changed or reset.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { by: 'change' },
    write: ({ by }, { application }) => ({
      subject: texts.passwordChangedSubject(),
      paragraphs: [
        by === 'change'
          ? texts.passwordChangedBody({ application })
          : texts.passwordChangedByResetBody({ application }),
        texts.passwordChangedAdvice(),
      ],
    }),
  }),

  passwordAssigned: defineMail<{ signedOut: boolean }>({
    about: 'An admin set the password.',
    class: 'notice',
    causedBy: 'someoneElse',
    sample: { signedOut: true },
    write: ({ signedOut }, { application, signIn }) => ({
      subject: texts.passwordChangedSubject(),
      paragraphs: [
        texts.passwordAssignedBody({ application }),
        signedOut && texts.passwordAssignedSignedOut(),
        texts.passwordAssignedAdvice({ application }),
      ],
      action: signIn,
    }),
  }),

  passwordRemoved: defineMail({
    about:
      'The address was proven by other means than its sign-up’s link, which removed the password.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.passwordRemovedSubject(),
      paragraphs: [texts.passwordRemovedBody({ application }), texts.passwordRemovedAdvice()],
    }),
  }),

  credentialsRemoved: defineMail({
    about: 'The same, for an unverified account that was in use. All its ways to sign in are gone.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.credentialsRemovedSubject(),
      paragraphs: [texts.credentialsRemovedReason({ application }), texts.credentialsRemovedBody()],
    }),
  }),
};
