import { limitByToken } from '../../../core/budgets/limit-by-holder.ts';
import type { Call } from '../../../core/call/call.ts';
import {
  type LinkKind,
  type LinkPreview,
  previewLink,
} from '../../../features/links/preview-link.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { formPage } from '../layout/form-page.ts';
import { failureIcon, successPage } from '../layout/notice-page.ts';
import type { Page } from '../layout/send-page.ts';
import { otherEmailOf } from './browser-account.ts';
import { type FormValues, type LinkSteps, signInAction, type Visit } from './link-route.ts';

/** The pages of a link that acts on an account. */
export interface AccountLink {
  kind: LinkKind;
  show(visit: Visit, link: LinkPreview): Page;
  use(visit: Visit, link: LinkPreview, form: FormValues): Promise<Page>;
  /** The page for a link that is used or expired. */
  showDead(visit: Visit, link: LinkPreview): Page;
  /** Mails a new link to the address of a dead one, and says so. */
  renew?(call: Call, email: string): Promise<Phrase>;
}

export function whyDead({ status, email }: LinkPreview): Phrase {
  return status === 'USED' ? linkTexts.used({ email }) : linkTexts.expired({ email });
}

/** Says why a link is dead, and offers a new one. */
export function renewalPage({ call }: Visit, link: LinkPreview): Page {
  const page = formPage({
    title: linkTexts.deadTitle(),
    paragraphs: [whyDead(link)],
    hidden: { intent: 'renew' },
    submit: linkTexts.renew(),
    otherAction: signInAction(call, link.email),
  });
  return { ...page, status: 400, icon: failureIcon };
}

/** Says so on the page if the browser is signed in as someone else than the link's account. */
function withOtherAccount({ current: user }: Visit, link: LinkPreview, page: Page): Page {
  const current = otherEmailOf(user, link);
  const email = link.account?.email ?? link.email;
  return current ? { ...page, notice: linkTexts.otherAccount({ current, email }) } : page;
}

/** Looks at the link before either step, so that a dead one is refused before any typing. */
export function stepsOf({ kind, show, use, showDead, renew }: AccountLink): LinkSteps {
  return {
    async show(visit) {
      const link = await previewLink(visit.call, visit.token, kind);
      return link.status === 'READY'
        ? withOtherAccount(visit, link, show(visit, link))
        : showDead(visit, link);
    },

    async submit(visit, form) {
      const { call, token } = visit;
      const link = await previewLink(call, token, kind).catch(async (error: unknown) => {
        // A guess counts as it does in a mutation.
        if (hasCode(error, 'INVALID_TOKEN')) await limitByToken(call, 'useToken', token);
        throw error;
      });

      if (link.status === 'READY')
        return withOtherAccount(visit, link, await use(visit, link, form));
      if (form.intent !== 'renew' || !renew) return showDead(visit, link);

      return successPage({
        title: linkTexts.renewedTitle(),
        paragraphs: [await renew(call, link.email)],
        otherAction: signInAction(call, link.email),
      });
    },
  };
}
