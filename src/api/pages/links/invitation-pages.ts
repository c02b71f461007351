import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { listOfRoles } from '../../../core/languages/role-names.ts';
import type { InvitationPreview } from '../../../features/organizations/invitations/read-invitation.ts';
import { commonTexts, linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { type Field, formPage } from '../layout/form-page.ts';
import { hostedSignInUrl } from '../layout/frame.ts';
import { failurePage, successPage } from '../layout/notice-page.ts';
import { accountField, newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import { linkUrl, signInAction, type Visit } from './link-route.ts';
import { texts } from './texts.ts';

interface Retry {
  displayName?: string;
  error: unknown;
}

export function namesIn({ application }: Call, offer: InvitationPreview) {
  return {
    application: application.name,
    organization: offer.organizationName,
    email: offer.email,
  };
}

function describeOffer(call: Call, offer: InvitationPreview): (Phrase | false)[] {
  const { inviterName: inviter, roleNames } = offer;
  const names = namesIn(call, offer);
  const count = roleNames.length;

  return [
    inviter ? linkTexts.invitedBy({ ...names, inviter }) : linkTexts.invited(names),
    count > 0 && linkTexts.roles({ count, roles: listOfRoles(roleNames) }),
  ];
}

function newAccountFields({ call, t }: Visit, retry?: Retry): Field[] {
  const { policy } = call.application;
  const name: Field = {
    name: 'displayName',
    label: linkTexts.name(),
    kind: 'name',
    optional: true,
    value: retry?.displayName,
    problem: problemWith('displayName', t, retry?.error),
  };
  const password = {
    ...newPasswordField('password', policy, t, retry?.error),
    label: commonTexts.password(),
  };

  return policy.methods.includes('PASSWORD') ? [name, password] : [name];
}

export function offerPage(visit: Visit, offer: InvitationPreview, retry?: Retry): Page {
  const { call } = visit;
  const names = namesIn(call, offer);
  const title = linkTexts.invitationTitle(names);
  const declineAction = { label: linkTexts.decline(), url: `${linkUrl(visit.token)}&decline` };

  if (offer.organizationFull) {
    const paragraphs = [...describeOffer(call, offer), linkTexts.organizationFull(names)];
    const action = { label: linkTexts.checkForSeat(), url: linkUrl(visit.token) };
    return failurePage(409, { title, paragraphs, action, otherAction: declineAction });
  }
  if (!offer.hasAccount && !call.application.policy.methods.includes('INVITATION')) {
    const paragraphs = [...describeOffer(call, offer), texts.invitationNeedsAccount(names)];
    return failurePage(403, { title, paragraphs, action: signInAction(call, offer.email) });
  }

  return formPage({
    title,
    paragraphs: [
      ...describeOffer(call, offer),
      offer.requireMfa && linkTexts.invitationNeedsMfa(names),
    ],
    fields: [
      accountField(offer.email),
      ...(offer.hasAccount ? [] : newAccountFields(visit, retry)),
    ],
    submit: offer.hasAccount ? linkTexts.accept() : linkTexts.signUpAndAccept(),
    otherAction: declineAction,
  });
}

export function joinedPage(call: Call, offer: InvitationPreview): Page {
  const { email, organizationId, requireMfa, hasAccount } = offer;
  const names = namesIn(call, offer);
  const enterUrl = withParameters(hostedSignInUrl(call, email), { organizationId });

  // A new account has the organization as its home, so any sign-in asks for the second factor. One
  // that existed would begin elsewhere, so `/account` enters the organization with it.
  return successPage({
    title: linkTexts.joinedTitle(names),
    paragraphs: [linkTexts.joined(names), requireMfa && linkTexts.invitationNeedsMfa(names)],
    action:
      requireMfa && hasAccount
        ? { label: linkTexts.enter(names), url: enterUrl }
        : signInAction(call, email),
  });
}

export function declinePage({ call, token }: Visit, offer: InvitationPreview): Page {
  return formPage({
    title: linkTexts.declineTitle(),
    paragraphs: [linkTexts.declineWarning(namesIn(call, offer))],
    hidden: { intent: 'decline' },
    submit: linkTexts.declineButton(),
    otherAction: { label: linkTexts.backToInvitation(), url: linkUrl(token) },
  });
}

export function deadInvitationPage(call: Call, { isExpired }: { isExpired: boolean }): Page {
  return failurePage(400, {
    title: isExpired ? linkTexts.deadTitle() : linkTexts.invalidTitle(),
    paragraphs: isExpired
      ? [linkTexts.invitationExpired()]
      : [linkTexts.invitationGone(), linkTexts.invitationGoneAdvice()],
    action: signInAction(call),
  });
}

export function suspendedPage(call: Call): Page {
  return failurePage(403, {
    title: linkTexts.organizationSuspendedTitle(),
    paragraphs: [linkTexts.organizationSuspended()],
    action: signInAction(call),
  });
}
