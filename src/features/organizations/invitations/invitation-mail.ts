import type { Authority } from '../../../core/access/authority.ts';
import { findRoles } from '../../../core/access/roles/assign-roles.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { linkTo, sendMail } from '../../../core/mail.ts';
import { findRecipient } from '../../../core/messages/recipient.ts';
import type { Invitation } from '../../../db/entities/organization.ts';

/** Includes the inviter's address, since a display name is easy to fake. */
export function inviterNameOf(user: { displayName?: string | null; email: string }): string {
  return user.displayName ? `${user.displayName} (${user.email})` : user.email;
}

export async function mailInvitation(
  tx: Call,
  { organization, roles }: Authority,
  invitation: Invitation,
  token: string,
): Promise<void> {
  const inviter = signedInAs(tx.actor)?.user;
  const { email, inviterId } = invitation;
  const facts = {
    link: linkTo(tx, 'invitation', token),
    seconds: tx.config.invitationTtl,
    inviterName: inviter ? inviterNameOf(inviter) : null,
    organizationName: organization.name,
    roleNames: findRoles(roles, invitation.roleSlugs).map(({ name }) => name),
  };

  // The mail is queued under the inviter's id as well as the invitee's address. It names both, so
  // deleting either user must discard it.
  const recipient = { ...(await findRecipient(tx, email)), id: inviterId ?? undefined };
  await sendMail(tx, recipient, 'invitation', facts, { organizationId: organization.id });
}
