import type { Call } from '../../../core/call/call.ts';
import { readChallenge } from '../../../core/challenges.ts';
import { resetLink, resetPassword } from '../../../features/account/reset-password.ts';
import { formPage } from '../layout/form-page.ts';
import { successPage } from '../layout/notice-page.ts';
import { newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import type { LinkSteps } from './link-route.ts';

async function passwordForm(call: Call, token: string, problem?: string): Promise<Page> {
  const { data } = await readChallenge(call, resetLink, token);

  return formPage({
    title: 'Set a new password',
    paragraphs: ['This signs you out on every device.'],
    fields: [
      // It tells a password manager which account the password belongs to.
      { name: 'email', label: 'Email address', kind: 'email', value: data.email, readOnly: true },
      newPasswordField('newPassword', call.application.policy, problem),
    ],
    submit: 'Set password',
  });
}

export const resetPasswordSteps: LinkSteps = {
  show: passwordForm,

  async submit(call, token, { newPassword = '' }) {
    try {
      await resetPassword(call, { token, newPassword });
    } catch (error) {
      const problem = problemWith('newPassword', error);
      if (!problem) throw error;
      return passwordForm(call, token, problem);
    }

    return successPage({
      title: 'Your password is set',
      paragraphs: [`You can close this page and sign in to ${call.application.name} with it.`],
    });
  },
};
