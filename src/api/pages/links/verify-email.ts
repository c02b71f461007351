import { readChallenge } from '../../../core/challenges.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { verificationLink } from '../../../features/account/verification-link.ts';
import { verifyEmail } from '../../../features/account/verify-email.ts';
import { formPage } from '../layout/form-page.ts';
import { successPage } from '../layout/notice-page.ts';
import type { LinkSteps } from './link-route.ts';

export const verifyEmailSteps: LinkSteps = {
  async show(call, token) {
    const { data } = await readChallenge(call, verificationLink, token);

    return formPage({
      title: 'Verify your email address',
      paragraphs: [`Confirm that you signed up for ${call.application.name} as ${data.email}.`],
      submit: 'Verify address',
      footnote: 'If that was not you, close this page.',
    });
  },

  async submit(call, token) {
    // Read the link first, because verifying can delete it. A failure is ignored here, so that an
    // invalid link still reaches `verifyEmail` and counts against its rate limit.
    const link = await readChallenge(call, verificationLink, token).catch(() => null);
    await verifyEmail(call, token);

    const needsPassword =
      link?.data.activation.activates === 'nothing' &&
      !(await findUserByEmail(call, link.data.email))?.passwordHash;

    return successPage({
      title: 'Your address is verified',
      paragraphs: [
        needsPassword
          ? 'One step is left. We have sent you a mail with a link for setting your password.'
          : `You can close this page and sign in to ${call.application.name}.`,
      ],
    });
  },
};
