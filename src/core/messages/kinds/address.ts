import { HOUR } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration } from '../../../platform/languages/formats.ts';
import { defineMail, SAMPLE_LINK } from './mail-kind.ts';
import { sharedTexts } from './shared-texts.ts';

const texts = defineTexts('mail', {
  confirmEmailChangeSubject: 'Confirm your new email address',
  confirmEmailChangeBody:
    'Confirm that the {application} account of {oldEmail} should use this address.',
  confirmEmailChangeButton: 'Confirm address',
  confirmEmailChangeFootnote:
    'The link works once, for {lifetime}. If that account is not yours, do not open it.',

  emailChangeRequestedSubject: 'A change of your email address was requested',
  emailChangeRequestedBody: 'Someone asked to move your {application} account to {newEmail}.',
  emailChangeRequestedAdvice:
    'If that was not you, reset your password now. That cancels the change.',

  emailChangedSubject: 'Your email address was changed',
  emailChangedBody: 'Your {application} account now uses {newEmail}.',

  emailAssignedSubject: 'Your account now uses this address',
  emailAssignedBody:
    'An administrator moved your {application} account to this address. Sign in with it, or ask for a password reset.',
});

export const addressMails = {
  confirmEmailChange: defineMail<{ link: string; seconds: number; oldEmail: string }>({
    about: 'A user asked to change their address. It goes to the new one.',
    class: 'awaited',
    causedBy: 'recipient',
    needs: 'link',
    sample: { link: SAMPLE_LINK, seconds: HOUR, oldEmail: 'old@example.com' },
    write: ({ link, seconds, oldEmail }, { application }) => ({
      subject: texts.confirmEmailChangeSubject(),
      paragraphs: [texts.confirmEmailChangeBody({ application, oldEmail })],
      action: { label: texts.confirmEmailChangeButton(), url: link },
      footnote: texts.confirmEmailChangeFootnote({ lifetime: duration(seconds) }),
      validSeconds: seconds,
      variables: { oldEmail, lifetime: duration(seconds) },
    }),
  }),

  emailChangeRequested: defineMail<{ newEmail: string }>({
    about: 'A user asked to change their address. It goes to the old one.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { newEmail: 'new@example.com' },
    write: ({ newEmail }, { application }) => ({
      subject: texts.emailChangeRequestedSubject(),
      paragraphs: [
        texts.emailChangeRequestedBody({ application, newEmail }),
        texts.emailChangeRequestedAdvice(),
      ],
      variables: { newEmail },
    }),
  }),

  emailChanged: defineMail<{ newEmail: string }>({
    about: 'The address was changed. It goes to the old one.',
    class: 'notice',
    causedBy: 'recipientOrIntruder',
    sample: { newEmail: 'new@example.com' },
    write: ({ newEmail }, { application }) => ({
      subject: texts.emailChangedSubject(),
      paragraphs: [
        texts.emailChangedBody({ application, newEmail }),
        sharedTexts.contactAdvice({ application }),
      ],
      variables: { newEmail },
    }),
  }),

  emailAssigned: defineMail({
    about: 'An admin changed the address. It goes to the new one.',
    class: 'notice',
    causedBy: 'someoneElse',
    sample: {},
    write: (_, { application, signIn }) => ({
      subject: texts.emailAssignedSubject(),
      paragraphs: [texts.emailAssignedBody({ application })],
      action: signIn,
    }),
  }),
};
