import { confirmEmailChange } from '../../../features/account/change-email.ts';
import type { LinkPreview } from '../../../features/links/preview-link.ts';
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
      title: texts.changeTitle(),
      paragraphs: [texts.change({ application: call.application.name, ...addressesOf(link) })],
      submit: texts.changeButton(),
      footnote: texts.changeFootnote(),
    }),

  async use({ call, token }, link) {
    await confirmEmailChange(call, token);

    return successPage({
      title: texts.changedTitle(),
      paragraphs: [texts.changed(addressesOf(link))],
      action: signInAction(call, link.email),
    });
  },

  showDead: ({ call }, link) =>
    failurePage(400, {
      title: texts.deadTitle(),
      paragraphs: [whyDead(link), link.status === 'EXPIRED' && texts.changeAgain()],
      action: signInAction(call),
    }),
});
