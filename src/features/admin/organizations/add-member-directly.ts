import { z } from 'zod';
import { insertMembership } from '../../../core/access/insert-membership.ts';
import { roleSlugs } from '../../../core/access/organization-input.ts';
import { checkMayAssignRoles } from '../../../core/access/roles/assign-roles.ts';
import type { Call } from '../../../core/call/call.ts';
import { Invitation, Membership } from '../../../db/entities/organization.ts';
import type { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict, notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeOrganization } from '../../organizations/change-organization.ts';
import {
  recordInvitationEvents,
  tieInvitationsTo,
} from '../../organizations/invitations/record-invitation-events.ts';
import type { MemberKey } from '../../organizations/members/change-member.ts';
import { findMember, type Member } from '../../organizations/members/list-members.ts';
import { givenMetadata } from '../../organizations/metadata/change-metadata.ts';
import { lockJoiner } from './lock-joiner.ts';

const newMember = givenMetadata.extend({
  roleSlugs: roleSlugs.nullish().transform((slugs) => slugs ?? ['member']),
  home: z.boolean().nullish(),
});

async function checkNotAMember(tx: Call, { organizationId, userId }: MemberKey): Promise<void> {
  const existing = await tx.db.em.findOne(Membership, { organizationId, userId });
  if (!existing) return;

  throw existing.status === 'ACTIVE'
    ? conflict('ALREADY_MEMBER', errorTexts.alreadyMember())
    : conflict('MEMBER_SUSPENDED', errorTexts.inviteeSuspended());
}

async function withdrawInvitation(tx: Call, organizationId: string, user: User): Promise<void> {
  const invitation = await tx.db.em.findOne(Invitation, { organizationId, email: user.email });
  if (!invitation) return;

  await tx.db.em.nativeDelete(Invitation, invitation.id);
  await recordInvitationEvents(tx, [
    {
      type: 'invitation.revoked',
      organizationId,
      data: { invitationId: invitation.id, reason: 'member_added' },
      invitations: [invitation],
    },
  ]);
  await tieInvitationsTo(tx, user, organizationId);
}

export function addMemberDirectly(call: Call, input: MemberKey): Promise<Member> {
  const { organizationId, userId } = input;
  const { roleSlugs, home, ...metadata } = parseInput(newMember, input);

  return changeOrganization(call, organizationId, 'members.invite', async (tx, authority) => {
    checkMayAssignRoles(tx.config, authority, roleSlugs);
    const user = await lockJoiner(tx, userId);
    await checkNotAMember(tx, input);

    await withdrawInvitation(tx, organizationId, user);
    const joining = { roleSlugs, via: 'admin', home: home ?? true } as const;
    const { id } = await insertMembership(tx, authority.organization, user, joining);
    if (metadata.metadata || metadata.adminMetadata) {
      await tx.db.em.nativeUpdate(Membership, id, metadata);
    }

    const member = await findMember(tx, authority, userId);
    if (!member) throw notFound('member');
    return member;
  });
}
