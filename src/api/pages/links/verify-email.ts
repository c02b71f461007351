import { resendVerification, verifyEmail } from '../../../features/account/verify-email.ts';
import type { LinkPreview } from '../../../features/links/preview-link.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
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
    title: linkTexts.verifyTitle(),
    paragraphs: [
      linkTexts.verify({ application, email }),
      activates === 'LATER_PASSWORD' && linkTexts.verifyLaterPassword(),
      activates === 'LATER_IDENTITY' && linkTexts.verifyLaterIdentity(),
      activates === 'NOTHING' && linkTexts.verifyContested(),
    ],
    fields: asksPassword
      ? [accountField(email), newPasswordField('newPassword', policy, t, error)]
      : [],
    submit: asksPassword ? linkTexts.verifyWithPasswordButton() : linkTexts.verifyButton(),
    footnote: texts.verifyFootnote(),
  });
}

function verifiedPage({ call }: Visit, email: string, outcome: Outcome): Page {
  const application = call.application.name;
  const paragraphs = {
    VERIFIED: [linkTexts.verified({ application, email })],
    ALREADY_VERIFIED: [linkTexts.verifiedBefore({ email })],
    PASSWORD_SET: [linkTexts.passwordSet({ application, email })],
    PASSWORD_LINK_SENT: [texts.verifiedWithoutPassword({ email }), linkTexts.verifyContested()],
  }[outcome];

  const title =
    outcome === 'PASSWORD_SET' ? linkTexts.passwordSetTitle() : linkTexts.verifiedTitle();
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
    return linkTexts.verifyRenewed({ email });
  },
});
