import { HOUR } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration } from '../../../platform/languages/formats.ts';
import { defineMail, SAMPLE_LINK } from './mail-kind.ts';

const texts = defineTexts('mail', {
  confirmAddressSubject: 'Confirm your new email address',
  confirmAddressBody:
    'Confirm that the {application} account of {oldEmail} should use this address.',
  confirmAddressButton: 'Confirm address',
  confirmAddressFootnote:
    'The link works once, for {lifetime}. If that account is not yours, do not open it.',

  addressRequestedSubject: 'A change of your email address was requested',
  addressRequestedBody: 'Someone asked to move your {application} account to {newEmail}.',
  addressRequestedAdvice: 'If that was not you, reset your password now. That cancels the change.',

  addressChangedSubject: 'Your email address was changed',
  addressChangedBody: 'Your {application} account now uses {newEmail}.',
  addressChangedAdvice: 'If that was not you, contact the people who run it at once.',

  addressAssignedSubject: 'Your account now uses this address',
  addressAssignedBody:
    'An administrator moved your {application} account to this address. Sign in with it, or ask for a password reset.',
});

export const addressMails = {
  confirmEmailChange: defineMail<{ link: string; seconds: number; oldEmail: string }>({
    about: 'A user asked to change their address. It goes to the new one.',
    class: 'awaited',
    followsBrowser: true,
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: HOUR, oldEmail: 'old@example.com' },
    write: ({ link, seconds, oldEmail }, { application }) => ({
      subject: texts.confirmAddressSubject(),
      paragraphs: [texts.confirmAddressBody({ application, oldEmail })],
      action: { label: texts.confirmAddressButton(), url: link },
      footnote: texts.confirmAddressFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { oldEmail, lifetime: duration(seconds) },
    }),
  }),

  emailChangeRequested: defineMail<{ newEmail: string }>({
    about: 'A user asked to change their address. It goes to the old one.',
    class: 'notice',
    followsBrowser: true,
    sample: { newEmail: 'new@example.com' },
    write: ({ newEmail }, { application }) => ({
      subject: texts.addressRequestedSubject(),
      paragraphs: [
        texts.addressRequestedBody({ application, newEmail }),
        texts.addressRequestedAdvice(),
      ],
      variables: { newEmail },
    }),
  }),

  emailChanged: defineMail<{ newEmail: string }>({
    about: 'The address was changed. It goes to the old one.',
    class: 'notice',
    followsBrowser: true,
    sample: { newEmail: 'new@example.com' },
    write: ({ newEmail }, { application }) => ({
      subject: texts.addressChangedSubject(),
      paragraphs: [
        texts.addressChangedBody({ application, newEmail }),
        texts.addressChangedAdvice(),
      ],
      variables: { newEmail },
    }),
  }),

  emailAssigned: defineMail({
    about: 'An admin changed the address. It goes to the new one.',
    class: 'notice',
    followsBrowser: false,
    sample: {},
    write: (_, { application, signIn }) => ({
      subject: texts.addressAssignedSubject(),
      paragraphs: [texts.addressAssignedBody({ application })],
      action: signIn,
    }),
  }),
};
