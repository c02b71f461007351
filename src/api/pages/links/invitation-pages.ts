import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { listOfRoles } from '../../../core/languages/role-names.ts';
import type { InvitationPreview } from '../../../features/organizations/invitations/read-invitation.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { type Field, formPage } from '../layout/form-page.ts';
import { hostedSignInUrl } from '../layout/frame.ts';
import { failurePage, successPage } from '../layout/notice-page.ts';
import { accountField, newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import { texts as pageTexts } from '../layout/texts.ts';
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

function describeOffer(call: Call, offer: InvitationPreview): Phrase {
  const { inviterName: inviter, roleNames } = offer;
  const values = { ...namesIn(call, offer), roles: listOfRoles(roleNames) };

  if (roleNames.length === 0) {
    return inviter ? texts.invitedBy({ ...values, inviter }) : texts.invited(values);
  }
  return inviter ? texts.invitedByAs({ ...values, inviter }) : texts.invitedAs(values);
}

function newAccountFields({ call, t }: Visit, retry?: Retry): Field[] {
  const { policy } = call.application;
  const name: Field = {
    name: 'displayName',
    label: texts.name(),
    kind: 'name',
    optional: true,
    value: retry?.displayName,
    problem: problemWith('displayName', t, retry?.error),
  };
  const password = {
    ...newPasswordField('password', policy, t, retry?.error),
    label: texts.password(),
  };

  return policy.methods.includes('PASSWORD') ? [name, password] : [name];
}

export function offerPage(visit: Visit, offer: InvitationPreview, retry?: Retry): Page {
  const { call } = visit;
  const names = namesIn(call, offer);
  const title = texts.invitationTitle(names);

  if (!offer.hasAccount && !call.application.policy.methods.includes('INVITATION')) {
    const paragraphs = [describeOffer(call, offer), texts.invitationNeedsAccount(names)];
    return failurePage(403, { title, paragraphs, action: signInAction(call, offer.email) });
  }

  return formPage({
    title,
    paragraphs: [describeOffer(call, offer), offer.requireMfa && texts.invitationNeedsMfa(names)],
    fields: [
      accountField(offer.email),
      ...(offer.hasAccount ? [] : newAccountFields(visit, retry)),
    ],
    submit: offer.hasAccount ? texts.accept() : texts.signUpAndAccept(),
    otherAction: { label: texts.decline(), url: `${linkUrl(visit.token)}&decline` },
  });
}

export function joinedPage(call: Call, offer: InvitationPreview): Page {
  const { email, organizationId, requireMfa, hasAccount } = offer;
  const names = namesIn(call, offer);
  const enterUrl = withParameters(hostedSignInUrl(call, email), { organizationId });

  // A new account has the organization as its home, so any sign-in asks for the second factor. One
  // that existed would begin elsewhere, so `/account` enters the organization with it.
  return successPage({
    title: texts.joinedTitle(names),
    paragraphs: [texts.verified(names), requireMfa && texts.invitationNeedsMfa(names)],
    action:
      requireMfa && hasAccount
        ? { label: texts.enter(names), url: enterUrl }
        : signInAction(call, email),
  });
}

export function declinePage({ call, token }: Visit, offer: InvitationPreview): Page {
  return formPage({
    title: texts.declineTitle(),
    paragraphs: [texts.declineWarning(namesIn(call, offer))],
    hidden: { intent: 'decline' },
    submit: texts.declineButton(),
    otherAction: { label: texts.declineCancel(), url: linkUrl(token) },
  });
}

export function deadInvitationPage(call: Call, { isExpired }: { isExpired: boolean }): Page {
  return failurePage(400, {
    title: isExpired ? texts.deadTitle() : pageTexts.invalidLinkTitle(),
    paragraphs: isExpired
      ? [texts.invitationExpired()]
      : [texts.invitationGone(), texts.invitationGoneAdvice()],
    action: signInAction(call),
  });
}
