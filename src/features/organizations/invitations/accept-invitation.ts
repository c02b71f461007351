import { type Call, signedInUser } from '../../../core/call/call.ts';
import { findUserByEmail, lockUser } from '../../../core/users/find-user.ts';
import { requireEnabled } from '../../../core/users/require-enabled.ts';
import { transaction } from '../../../db/database.ts';
import { Invitation, Organization } from '../../../db/entities/organization.ts';
import type { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, invalidToken } from '../../../platform/errors/errors.ts';
import { requireVerifiedAddress } from '../create-organization.ts';
import { addMember } from '../members/add-member.ts';
import { limitByInvitation, lockInvitation } from './read-invitation.ts';
import { recordInvitationEvents, tieInvitationsTo } from './record-invitation-events.ts';

/**
 * Deletes the invitation and adds the user as a member. The organization and user must be locked.
 */
export async function spendInvitation(
  tx: Call,
  invitation: Invitation,
  user: User,
  { home }: { home: boolean },
): Promise<void> {
  const { id: invitationId, organizationId, roleSlugs, inviterId } = invitation;
  const userId = user.id;
  if (user.email !== invitation.email) {
    throw forbidden('EMAIL_MISMATCH', errorTexts.invitationForOther());
  }
  requireEnabled(user);

  // The invitation may be gone already: an admin's change to the inviter's account revokes it
  // without taking the organization's lock.
  const spent = await tx.db.em.nativeDelete(Invitation, invitationId);
  if (spent === 0) throw invalidToken('invitation');

  const { status } = await addMember(tx, {
    organizationId,
    userId,
    roleSlugs,
    via: 'invitation',
    home,
  });
  if (status !== 'ACTIVE') throw forbidden('MEMBER_SUSPENDED', errorTexts.membershipSuspended());

  await recordInvitationEvents(tx, [
    {
      type: 'invitation.accepted',
      organizationId,
      userId,
      actorUserId: userId,
      data: { invitationId, inviterId },
      invitations: [invitation],
    },
  ]);
  await tieInvitationsTo(tx, user, organizationId);
}

async function accept(
  call: Call,
  token: string,
  lockInvitee: (tx: Call, invitation: Invitation) => Promise<User>,
): Promise<Organization> {
  await limitByInvitation(call, 'useToken', token);

  return transaction(call, async (tx) => {
    const invitation = await lockInvitation(tx, token);
    await spendInvitation(tx, invitation, await lockInvitee(tx, invitation), { home: false });
    return tx.db.em.findOneOrFail(Organization, invitation.organizationId);
  });
}

export function acceptInvitation(call: Call, token: string): Promise<Organization> {
  return accept(call, token, (tx) => lockUser(tx, signedInUser(tx).user.id));
}

/**
 * Accepts from Postern's own invitation page, where nobody is signed in. The verified account with
 * the invited address becomes a member, and no session is opened.
 */
export function acceptByLink(call: Call, token: string): Promise<Organization> {
  return accept(call, token, async (tx, { email }) => {
    const user = await lockUser(tx, (await findUserByEmail(tx, email))?.id ?? null);
    requireVerifiedAddress(user);
    return user;
  });
}
