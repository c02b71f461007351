import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { defineMail } from './mail-kind.ts';

const texts = defineTexts('mail', {
  approvedSubject: 'You now have access to {application}',
  approvedBody: 'An administrator has approved your account. You can sign in now.',
  rejectedSubject: 'Your request to use {application} was declined',
  rejectedBody: 'An administrator has looked at your request, and did not approve it.',
  suspendedSubject: 'Your access to {application} is suspended',
  suspendedBody:
    'An administrator has suspended your access, and you have been signed out. Your account has not been deleted.',
  reinstatedSubject: 'Your access to {application} is restored',
  reinstatedBody: 'An administrator has lifted your suspension. You can sign in again.',
  adminMessage: 'Their message: {message}',
});

function decisionMail(
  about: string,
  decision: 'approved' | 'rejected' | 'suspended' | 'reinstated',
) {
  const letsIn = decision === 'approved' || decision === 'reinstated';

  return defineMail<{ message: string | null }>({
    about,
    class: 'bulk',
    followsBrowser: false,
    sample: { message: null },
    write: ({ message }, { application, signIn }) => ({
      subject: texts[`${decision}Subject`]({ application }),
      paragraphs: [texts[`${decision}Body`](), message !== null && texts.adminMessage({ message })],
      action: letsIn ? signIn : null,
      variables: { message },
    }),
  });
}

export const enrollmentMails = {
  enrollmentApproved: decisionMail('An admin let a user into the application.', 'approved'),
  enrollmentRejected: decisionMail('An admin declined a request for access.', 'rejected'),
  enrollmentSuspended: decisionMail('An admin suspended a user’s access.', 'suspended'),
  enrollmentReinstated: decisionMail('An admin lifted a suspension.', 'reinstated'),
};
