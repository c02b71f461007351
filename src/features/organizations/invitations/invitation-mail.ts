import { findRoles } from '../../../core/access/assign-roles.ts';
import type { Authority } from '../../../core/access/authority.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { linkTo, sendMail } from '../../../core/mail.ts';
import type { Invitation } from '../../../db/entities/organization.ts';
import { DAY, HOUR, MINUTE } from '../../../platform/clock.ts';

const inWords = new Intl.ListFormat('en-GB');

/** One sentence that says who invites to what, for the mail and for the page behind its link. */
export function describeOffer(
  call: Call,
  offer: { inviterName: string | null; organizationName: string; roleNames: string[] },
): string {
  const { inviterName, organizationName, roleNames } = offer;
  const opening = inviterName ? `${inviterName} has invited you` : 'You are invited';
  const roles = roleNames.length > 0 ? ` as ${inWords.format(roleNames)}` : '';

  return `${opening} to join ${organizationName} on ${call.application.name}${roles}.`;
}

/** Includes the inviter's address, since a display name is easy to fake. */
export function inviterNameOf(user: { displayName?: string | null; email: string }): string {
  return user.displayName ? `${user.displayName} (${user.email})` : user.email;
}

/** Describes a duration in the largest unit that fits, rounded down. */
function describeLifetime(seconds: number): string {
  const units = Object.entries({ day: DAY, hour: HOUR });
  const [unit, length] = units.find(([, size]) => seconds >= size) ?? ['minute', MINUTE];

  const options = { style: 'unit', unit, unitDisplay: 'long' } as const;
  return Math.floor(seconds / length).toLocaleString('en', options);
}

export function mailInvitation(
  tx: Call,
  { organization, roles }: Authority,
  invitation: Invitation,
  token: string,
): Promise<void> {
  const inviter = signedInAs(tx.actor)?.user;
  const offer = describeOffer(tx, {
    inviterName: inviter ? inviterNameOf(inviter) : null,
    organizationName: organization.name,
    roleNames: findRoles(roles, invitation.roleSlugs).map(({ name }) => name),
  });

  // The mail is queued under the inviter's id as well as the invitee's address. It names both, so
  // deleting either user must discard it.
  return sendMail(
    tx,
    { email: invitation.email, id: invitation.inviterId },
    {
      class: 'bulk',
      organizationId: organization.id,
      subject: `You are invited to join ${organization.name}`,
      paragraphs: [offer],
      action: { label: 'View invitation', url: linkTo(tx, 'invitation', token) },
      footnote: `The link works for ${describeLifetime(tx.config.invitationTtl)}. If you did not expect it, ignore this mail.`,
    },
  );
}
