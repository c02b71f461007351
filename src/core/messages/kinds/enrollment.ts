import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { defineMail } from './mail-kind.ts';

const texts = defineTexts('mail', {
  enrollmentApprovedSubject: 'You now have access to {application}',
  enrollmentApprovedBody: 'An administrator has approved your account. You can sign in now.',
  enrollmentRejectedSubject: 'Your request to use {application} was declined',
  enrollmentRejectedBody: 'An administrator has looked at your request, and did not approve it.',
  enrollmentSuspendedSubject: 'Your access to {application} is suspended',
  enrollmentSuspendedBody:
    'An administrator has suspended your access, and you have been signed out. Your account has not been deleted.',
  enrollmentReinstatedSubject: 'Your access to {application} is restored',
  enrollmentReinstatedBody: 'An administrator has lifted your suspension. You can sign in again.',
  enrollmentMessage: 'The administrator’s message: {message}',
});

function decisionMail(
  about: string,
  decision: 'Approved' | 'Rejected' | 'Suspended' | 'Reinstated',
) {
  const letsIn = decision === 'Approved' || decision === 'Reinstated';

  return defineMail<{ message: string | null }>({
    about,
    class: 'bulk',
    causedBy: 'someoneElse',
    sample: { message: null },
    write: ({ message }, { application, signIn }) => ({
      subject: texts[`enrollment${decision}Subject`]({ application }),
      paragraphs: [
        texts[`enrollment${decision}Body`](),
        message !== null && texts.enrollmentMessage({ message }),
      ],
      action: letsIn ? signIn : null,
      variables: { message },
    }),
  });
}

export const enrollmentMails = {
  enrollmentApproved: decisionMail('An admin let a user into the application.', 'Approved'),
  enrollmentRejected: decisionMail('An admin declined a request for access.', 'Rejected'),
  enrollmentSuspended: decisionMail('An admin suspended a user’s access.', 'Suspended'),
  enrollmentReinstated: decisionMail('An admin lifted a suspension.', 'Reinstated'),
};
