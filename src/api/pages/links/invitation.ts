import type { Call } from '../../../core/call/call.ts';
import { joinAsNewUser } from '../../../features/methods/invitation/sign-up-with-invitation.ts';
import { acceptByLink } from '../../../features/organizations/invitations/accept-invitation.ts';
import { describeOffer } from '../../../features/organizations/invitations/invitation-mail.ts';
import {
  findByToken,
  type InvitationPreview,
  previewInvitation,
} from '../../../features/organizations/invitations/read-invitation.ts';
import { type Field, formPage } from '../layout/form-page.ts';
import { failurePage, successPage } from '../layout/notice-page.ts';
import { newPasswordField, problemWith } from '../layout/password-field.ts';
import type { Page } from '../layout/send-page.ts';
import type { LinkSteps } from './link-route.ts';

interface Retry {
  displayName?: string;
  error: unknown;
}

function accountFields({ application: { policy } }: Call, retry?: Retry): Field[] {
  const name: Field = {
    name: 'displayName',
    label: 'Your name',
    kind: 'name',
    optional: true,
    value: retry?.displayName,
    problem: problemWith('displayName', retry?.error),
  };
  const password = newPasswordField('password', policy, problemWith('password', retry?.error));

  return policy.methods.includes('PASSWORD') ? [name, { ...password, label: 'Password' }] : [name];
}

function offerPage(call: Call, offer: InvitationPreview, retry?: Retry): Page {
  const { name, policy } = call.application;
  const title = `Join ${offer.organizationName}`;

  if (!offer.hasAccount && !policy.methods.includes('INVITATION')) {
    const advice = `Sign up for ${name} as ${offer.email} first, and then open this link again.`;
    return failurePage(403, { title, paragraphs: [describeOffer(call, offer), advice] });
  }

  return formPage({
    title,
    paragraphs: [describeOffer(call, offer)],
    fields: [
      { name: 'email', label: 'Email address', kind: 'email', value: offer.email, readOnly: true },
      ...(offer.hasAccount ? [] : accountFields(call, retry)),
    ],
    submit: offer.hasAccount ? 'Accept invitation' : 'Create account and join',
    footnote: offer.requireMfa
      ? 'This organization requires a second factor, which you can set up when you sign in.'
      : undefined,
  });
}

/**
 * The invitation page. It cannot pass tokens to an application, so it only adds the member, who
 * then signs in through the application.
 */
export const invitationSteps: LinkSteps = {
  applicationIdOf: async (runtime, token) => (await findByToken(runtime, token))?.applicationId,

  show: async (call, token) => offerPage(call, await previewInvitation(call, token)),

  async submit(call, token, { displayName, password = '' }) {
    const offer = await previewInvitation(call, token);
    const asksPassword = call.application.policy.methods.includes('PASSWORD');
    const input = { token, displayName, password: asksPassword ? password : null };

    try {
      if (offer.hasAccount) await acceptByLink(call, token);
      else await joinAsNewUser(call, input, async () => {});
    } catch (error) {
      if (!problemWith('password', error) && !problemWith('displayName', error)) throw error;
      return offerPage(call, offer, { displayName, error });
    }

    return successPage({
      title: `You have joined ${offer.organizationName}`,
      paragraphs: [
        `You can close this page and sign in to ${call.application.name} as ${offer.email}.`,
      ],
    });
  },
};
