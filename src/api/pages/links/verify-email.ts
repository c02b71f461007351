import { resendVerification, verifyEmail } from '../../../features/account/verify-email.ts';
import type { LinkPreview } from '../../../features/links/preview-link.ts';
import { formPage } from '../layout/form-page.ts';
import { successPage } from '../layout/notice-page.ts';
import { accountField, newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import { signInAction, type Visit } from './link-route.ts';
import { renewalPage, stepsOf } from './link-steps.ts';
import { texts } from './texts.ts';

type Outcome = Awaited<ReturnType<typeof verifyEmail>>['outcome'];

function verifyForm({ call, t }: Visit, { email, activates }: LinkPreview, error?: unknown): Page {
  const { name: application, policy } = call.application;
  const asksPassword = activates === 'NOTHING' && policy.methods.includes('PASSWORD');

  return formPage({
    title: texts.verifyTitle(),
    paragraphs: [
      texts.verify({ application, email }),
      activates === 'LATER_PASSWORD' && texts.verifyLaterPassword(),
      activates === 'LATER_IDENTITY' && texts.verifyLaterIdentity(),
      activates === 'NOTHING' && texts.verifyContested(),
    ],
    fields: asksPassword
      ? [accountField(email), newPasswordField('newPassword', policy, t, error)]
      : [],
    submit: asksPassword ? texts.verifyWithPasswordButton() : texts.verifyButton(),
    footnote: texts.verifyFootnote(),
  });
}

function verifiedPage({ call }: Visit, email: string, outcome: Outcome): Page {
  const application = call.application.name;
  const paragraphs = {
    VERIFIED: [texts.verified({ application, email })],
    ALREADY_VERIFIED: [texts.verifiedBefore({ email })],
    PASSWORD_SET: [texts.passwordSet({ application, email })],
    PASSWORD_LINK_SENT: [texts.verifiedWithoutPassword({ email }), texts.verifyContested()],
  }[outcome];

  const title = outcome === 'PASSWORD_SET' ? texts.passwordSetTitle() : texts.verifiedTitle();
  return successPage({ title, paragraphs, action: signInAction(call, email) });
}

export const verifyEmailSteps = stepsOf({
  kind: 'VERIFY_EMAIL',
  show: verifyForm,

  async use(visit, link, { newPassword }) {
    try {
      const chosen = link.activates === 'NOTHING' ? newPassword : null;
      const { email, outcome } = await verifyEmail(visit.call, visit.token, chosen);
      return verifiedPage(visit, email, outcome);
    } catch (error) {
      if (!problemWith('newPassword', visit.t, error)) throw error;
      return verifyForm(visit, link, error);
    }
  },

  showDead: (visit, link) =>
    link.status === 'USED'
      ? verifiedPage(visit, link.email, 'ALREADY_VERIFIED')
      : renewalPage(visit, link),

  async renew(call, email) {
    await resendVerification(call, { email });
    return texts.verifyRenewed({ email });
  },
});
