import { requireMethod } from '../../../core/applications/application.ts';
import { requestPasswordReset, resetPassword } from '../../../features/account/reset-password.ts';
import type { LinkPreview } from '../../../features/links/preview-link.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { formPage } from '../layout/form-page.ts';
import { successPage } from '../layout/notice-page.ts';
import { accountField, newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import { signInAction, type Visit } from './link-route.ts';
import { renewalPage, stepsOf } from './link-steps.ts';

function passwordForm({ call, t }: Visit, { email, account }: LinkPreview, error?: unknown): Page {
  requireMethod(call.application, 'PASSWORD');

  const application = call.application.name;
  return formPage({
    title: account?.isNew ? linkTexts.welcomeTitle({ application }) : linkTexts.resetTitle(),
    paragraphs: [account?.isNew ? linkTexts.welcome({ email }) : linkTexts.reset({ email })],
    fields: [
      accountField(email),
      newPasswordField('newPassword', call.application.policy, t, error),
    ],
    submit: linkTexts.resetButton(),
  });
}

export const resetPasswordSteps = stepsOf({
  kind: 'RESET_PASSWORD',
  show: passwordForm,

  async use(visit, link, { newPassword = '' }) {
    const { call, token } = visit;
    try {
      await resetPassword(call, { token, newPassword });
    } catch (error) {
      if (!problemWith('newPassword', visit.t, error)) throw error;
      return passwordForm(visit, link, error);
    }

    return successPage({
      title: linkTexts.passwordSetTitle(),
      paragraphs: [
        linkTexts.passwordSet({ application: call.application.name, email: link.email }),
      ],
      action: signInAction(call, link.email),
    });
  },

  showDead: renewalPage,

  async renew(call, email) {
    await requestPasswordReset(call, { email });
    return linkTexts.resetRenewed({ email });
  },
});
