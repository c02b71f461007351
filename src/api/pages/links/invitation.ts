import { originOfInvitation } from '../../../features/links/link-origin.ts';
import { joinAsNewUser } from '../../../features/methods/invitation/sign-up-with-invitation.ts';
import { acceptByLink } from '../../../features/organizations/invitations/accept-invitation.ts';
import { declineInvitation } from '../../../features/organizations/invitations/decline-invitation.ts';
import {
  type InvitationPreview,
  previewInvitation,
} from '../../../features/organizations/invitations/read-invitation.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { successPage } from '../layout/notice-page.ts';
import { problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import { otherEmailOf } from './browser-account.ts';
import {
  deadInvitationPage,
  declinePage,
  joinedPage,
  namesIn,
  offerPage,
  suspendedPage,
} from './invitation-pages.ts';
import { type FormValues, type LinkSteps, signInAction, type Visit } from './link-route.ts';

async function withOffer(
  { call, token, current: user }: Visit,
  respond: (offer: InvitationPreview) => Page | Promise<Page>,
): Promise<Page> {
  try {
    const offer = await previewInvitation(call, token);
    const page = await respond(offer);

    const current = otherEmailOf(user, offer);
    return current
      ? { ...page, notice: linkTexts.wrongAccount({ current, email: offer.email }) }
      : page;
  } catch (error) {
    if (!(error instanceof PosternError)) throw error;
    if (error.details.reason === 'ORGANIZATION_SUSPENDED') return suspendedPage(call);
    if (error.code !== 'INVALID_TOKEN') throw error;
    return deadInvitationPage(call, { isExpired: error.details.reason === 'EXPIRED' });
  }
}

async function join(visit: Visit, offer: InvitationPreview, form: FormValues): Promise<Page> {
  const { call, token } = visit;
  const { displayName, password = '' } = form;
  const asksPassword = call.application.policy.methods.includes('PASSWORD');
  const input = { token, displayName, password: asksPassword ? password : null };

  try {
    if (offer.hasAccount) await acceptByLink(call, token);
    else await joinAsNewUser(call, input, async () => {});
  } catch (error) {
    if (error instanceof PosternError && error.details.reason === 'SEAT_LIMIT_REACHED') {
      return offerPage(visit, { ...offer, organizationFull: true });
    }
    if (!['password', 'displayName'].some((field) => problemWith(field, visit.t, error)))
      throw error;
    return offerPage(visit, offer, { displayName, error });
  }

  return joinedPage(call, offer);
}

async function decline({ call, token }: Visit, offer: InvitationPreview): Promise<Page> {
  await declineInvitation(call, token);

  return successPage({
    title: linkTexts.declinedTitle(),
    paragraphs: [linkTexts.declined(namesIn(call, offer))],
    otherAction: signInAction(call),
  });
}

/**
 * The invitation page. It cannot pass tokens to an application, so it only adds the member, who
 * then signs in through the application.
 */
export const invitationSteps: LinkSteps = {
  originOf: originOfInvitation,

  show: (visit) =>
    withOffer(visit, (offer) => (visit.declines ? declinePage : offerPage)(visit, offer)),

  submit: (visit, form) =>
    withOffer(visit, (offer) =>
      form.intent === 'decline' ? decline(visit, offer) : join(visit, offer, form),
    ),
};
