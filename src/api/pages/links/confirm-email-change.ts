import { confirmEmailChange } from '../../../features/account/change-email.ts';
import type { LinkPreview } from '../../../features/links/preview-link.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { formPage } from '../layout/form-page.ts';
import { failurePage, successPage } from '../layout/notice-page.ts';
import { signInAction } from './link-route.ts';
import { stepsOf, whyDead } from './link-steps.ts';
import { texts } from './texts.ts';

const addressesOf = ({ email, account }: LinkPreview) => ({
  email,
  oldEmail: account?.email ?? '',
});

export const confirmEmailChangeSteps = stepsOf({
  kind: 'CONFIRM_EMAIL_CHANGE',

  show: ({ call }, link) =>
    formPage({
      title: linkTexts.changeTitle(),
      paragraphs: [linkTexts.change({ application: call.application.name, ...addressesOf(link) })],
      submit: linkTexts.changeButton(),
      footnote: texts.changeFootnote(),
    }),

  async use({ call, token }, link) {
    await confirmEmailChange(call, token);

    return successPage({
      title: linkTexts.changedTitle(),
      paragraphs: [linkTexts.changed(addressesOf(link))],
      action: signInAction(call, link.email),
    });
  },

  showDead: ({ call }, link) =>
    failurePage(400, {
      title: linkTexts.deadTitle(),
      paragraphs: [whyDead(link), link.status === 'EXPIRED' && linkTexts.changeAgain()],
      action: signInAction(call),
    }),
});
