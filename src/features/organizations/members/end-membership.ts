import { checkNotSuspended, notAMember } from '../../../core/access/authority.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { recheckCredential } from '../../../core/credentials/recheck-credential.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordNamedEvent } from '../../../core/events/named-events.ts';
import { type IssuedAccess, issueAccess } from '../../../core/sessions/access-token.ts';
import { transaction } from '../../../db/database.ts';
import { OAuthConsent } from '../../../db/entities/oauth.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { OrganizationApp } from '../../../db/entities/organization-app.ts';
import { User } from '../../../db/entities/user.ts';
import { changeOrganization, lockOrganization } from '../change-organization.ts';
import { endAccess } from '../end-access.ts';
import { checkClaimsOutside, stepOutOf } from '../switch-organization.ts';
import { findChangeable, type MemberKey } from './change-member.ts';
import { checkNotLastOwner } from './keep-an-owner.ts';

/** The organization must be locked. */
async function endMembership(
  tx: Call,
  membership: Membership,
  reason: 'removed' | 'left',
): Promise<void> {
  const { organizationId, userId } = membership;
  await checkNotLastOwner(tx, [membership]);

  await tx.db.em.nativeDelete(Membership, membership.id);
  await endAccess(tx, { organizationId, userId }, 'member_removed');
  await tx.db.em.nativeDelete(OAuthConsent, { organizationId, userId });
  await tx.db.em.nativeDelete(OrganizationApp, { organizationId, requesterId: userId });

  const { displayName: name, email } = await tx.db.em.findOneOrFail(User, userId);
  await recordNamedEvent(tx, {
    type: 'member.removed',
    organizationId,
    userId,
    data: { reason },
    subjects: [{ subject: userId, name, email, userId }],
  });
}

export function removeMember(call: Call, key: MemberKey): Promise<void> {
  const { organizationId, userId } = key;
  const ifRepeated = unlessDoneBefore(call, {
    type: 'member.removed',
    organizationId,
    userId,
    byCaller: true,
  });

  return changeOrganization(call, key.organizationId, 'members.remove', async (tx, authority) =>
    endMembership(tx, await findChangeable(tx, authority, key.userId), 'removed'),
  ).catch(ifRepeated);
}

/** A suspended member cannot leave, since that would erase the suspension. */
export async function leaveOrganization(call: Call, organizationId: string): Promise<IssuedAccess> {
  const { user, session } = signedInUser(call);
  await checkClaimsOutside(call, organizationId);

  await transaction(call, async (tx) => {
    const organization = await lockOrganization(tx, organizationId);
    const membership = await tx.db.em.findOne(Membership, { organizationId, userId: user.id });
    if (membership?.status !== 'ACTIVE') throw notAMember();
    checkNotSuspended(organization);
    await recheckCredential(tx);

    await stepOutOf(tx, organizationId);
    await endMembership(tx, membership, 'left');
  });
  return issueAccess(call, session.id);
}
