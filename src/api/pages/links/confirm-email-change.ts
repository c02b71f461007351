import { readChallenge } from '../../../core/challenges.ts';
import { confirmEmailChange, emailChangeLink } from '../../../features/account/change-email.ts';
import { formPage } from '../layout/form-page.ts';
import { successPage } from '../layout/notice-page.ts';
import type { LinkSteps } from './link-route.ts';

export const confirmEmailChangeSteps: LinkSteps = {
  async show(call, token) {
    const { data } = await readChallenge(call, emailChangeLink, token);

    return formPage({
      title: 'Confirm your new address',
      paragraphs: [`Your ${call.application.name} account will use ${data.email} from now on.`],
      submit: 'Confirm address',
      footnote: 'If you did not ask for this, close this page.',
    });
  },

  async submit(call, token) {
    await confirmEmailChange(call, token);

    return successPage({
      title: 'Your address is changed',
      paragraphs: [`Use the new one the next time you sign in to ${call.application.name}.`],
    });
  },
};
