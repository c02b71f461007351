import { DAY, HOUR, MINUTE } from '../../../platform/clock.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration, timeInUtc } from '../../../platform/languages/formats.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { listOfRoles } from '../../languages/role-names.ts';
import { defineMail, SAMPLE_LINK, SAMPLE_TIME } from './mail-kind.ts';

const texts = defineTexts('mail', {
  invitationSubject: 'You are invited to join {organization}',
  invitationBody: 'You are invited to join {organization} on {application}.',
  invitationRolesBody: 'You are invited to join {organization} on {application} as {roles}.',
  invitationInviterBody: '{inviter} has invited you to join {organization} on {application}.',
  invitationInviterRolesBody:
    '{inviter} has invited you to join {organization} on {application} as {roles}.',
  invitationButton: 'View invitation',
  invitationFootnote: 'The link works for {lifetime}. If you did not expect it, ignore this email.',

  inviteCodeSubject: 'You are invited to {application}',
  inviteCodeBody: 'Enter this invite code when {application} asks for one.',
  inviteCodeButton: 'Accept the invitation',
  inviteCodeFootnote:
    'The code works once, until {time}. Keep it to yourself: it signs in as {email}.',
});

interface Offer {
  inviterName: string | null;
  organizationName: string;
  roleNames: string[];
}

function describeOffer(application: string, offer: Offer): Phrase {
  const { inviterName: inviter, organizationName: organization, roleNames } = offer;
  const values = { application, organization };
  const roles = listOfRoles(roleNames);

  if (roleNames.length === 0) {
    return inviter
      ? texts.invitationInviterBody({ ...values, inviter })
      : texts.invitationBody(values);
  }
  return inviter
    ? texts.invitationInviterRolesBody({ ...values, inviter, roles })
    : texts.invitationRolesBody({ ...values, roles });
}

/** So that the mail promises no more time than the link has. */
function roundDown(seconds: number): number {
  const unit = [DAY, HOUR, MINUTE].find((length) => seconds >= length) ?? 1;
  return seconds - (seconds % unit);
}

export const invitationMails = {
  invitation: defineMail<Offer & { link: string; seconds: number }>({
    about: 'Someone was invited to an organization.',
    class: 'bulk',
    causedBy: 'inviter',
    needs: 'link',
    sample: {
      link: SAMPLE_LINK,
      seconds: 7 * DAY,
      inviterName: 'owner@example.com',
      organizationName: 'Acme',
      roleNames: ['Admin', 'Billing'],
    },
    write(facts, { application }) {
      const { inviterName, organizationName, roleNames } = facts;
      const lifetime = duration(roundDown(facts.seconds));

      return {
        subject: texts.invitationSubject({ organization: organizationName }),
        paragraphs: [describeOffer(application, facts)],
        action: { label: texts.invitationButton(), url: facts.link },
        footnote: texts.invitationFootnote({ lifetime }),
        variables: { inviterName, organizationName, roles: listOfRoles(roleNames), lifetime },
      };
    },
  }),

  inviteCode: defineMail<{ code: string; link: string | null; email: string; expiresAt: Date }>({
    about: 'An admin made an invite code for an address. It has a link if `signInUrl` is set.',
    class: 'bulk',
    causedBy: 'someoneElse',
    needs: 'code',
    sample: {
      code: 'ABCD-EFGH-JKMN',
      link: SAMPLE_LINK,
      email: 'user@example.com',
      expiresAt: SAMPLE_TIME,
    },
    write: ({ code, link, email, expiresAt }, { application }) => ({
      subject: texts.inviteCodeSubject({ application }),
      paragraphs: [texts.inviteCodeBody({ application })],
      code,
      action: link ? { label: texts.inviteCodeButton(), url: link } : null,
      footnote: texts.inviteCodeFootnote({ time: timeInUtc(expiresAt), email }),
      variables: { expiresAt: timeInUtc(expiresAt) },
    }),
  }),
};
