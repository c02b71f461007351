import { z } from 'zod';
import type { Authority } from '../../../core/access/authority.ts';
import { roleSlugs } from '../../../core/access/organization-input.ts';
import {
  checkMayAssignRoles,
  checkMayChangeOwner,
  existingSlugs,
} from '../../../core/access/roles/assign-roles.ts';
import { adminKeyOf, apiKeyOf, signedInAs, traitsOf } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { requireFreeSeat } from '../../../core/plans/seats.ts';
import { checkEmailDomain } from '../../../core/users/email-domains.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { Invitation, Membership } from '../../../db/entities/organization.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../platform/crypto/tokens.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, conflict, notFound, unauthenticated } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeOrganization } from '../change-organization.ts';
import { requireVerifiedAddress } from '../create-organization.ts';
import { mailInvitation } from './invitation-mail.ts';
import { recordInvitationEvents } from './record-invitation-events.ts';

const newInvitation = z.object({ organizationId: z.string(), email: emailAddress, roleSlugs });

interface InvitationKey {
  organizationId: string;
  invitationId: string;
}

type Offer = Pick<Invitation, 'id' | 'organizationId' | 'email' | 'roleSlugs' | 'createdAt'>;

async function checkNoMember(tx: Call, { organizationId, email }: Offer): Promise<void> {
  const user = await findUserByEmail(tx, email);
  const member = user && (await tx.db.em.findOne(Membership, { organizationId, userId: user.id }));

  if (member?.status === 'ACTIVE') throw conflict('ALREADY_MEMBER', errorTexts.alreadyMember());
  if (member) throw badInput('email', errorTexts.inviteeSuspended());
}

async function limitInvitations(call: Call, { organizationId, email }: Offer): Promise<void> {
  const { principalId } = traitsOf(call.actor);
  const adminKey = adminKeyOf(call.actor);

  if (adminKey) await call.rateLimits.spend('adminKeyInvite', adminKey.id);
  else if (principalId) await call.rateLimits.spend('invite', principalId);
  else throw unauthenticated();

  await call.rateLimits.spend('invitePerEmail', `${organizationId}:${email}`);
}

/**
 * Stores and mails an invitation from the caller, replacing any earlier one to the same address.
 */
async function send(tx: Call, authority: Authority, offer: Offer): Promise<Invitation> {
  const { actor } = tx;
  const { organizationId, email } = offer;
  const signedIn = signedInAs(actor);
  if (signedIn) requireVerifiedAddress(signedIn.user);

  checkMayAssignRoles(tx.config, authority, offer.roleSlugs);
  await checkNoMember(tx, offer);
  await requireFreeSeat(tx, authority.organization);

  const token = randomToken();
  const invitation = {
    ...offer,
    applicationId: tx.application.id,
    tokenHash: hashToken(token),
    inviterId: traitsOf(actor).principalId,
    adminKeyId: adminKeyOf(actor)?.id ?? null,
    apiKeyId: apiKeyOf(actor)?.id ?? null,
    expiresAt: addSeconds(tx.clock.now(), tx.config.invitationTtl),
  };
  await tx.db.em.nativeDelete(Invitation, { organizationId, email });
  await tx.db.em.insert(Invitation, invitation);

  await mailInvitation(tx, authority, invitation, token);
  return invitation;
}

export async function inviteMember(
  call: Call,
  input: z.input<typeof newInvitation>,
): Promise<Invitation> {
  const offer = { ...parseInput(newInvitation, input), id: newId(), createdAt: call.clock.now() };
  const { organizationId, email } = offer;
  checkEmailDomain(call.application, email);
  await limitInvitations(call, offer);

  return changeOrganization(call, organizationId, 'members.invite', async (tx, authority) => {
    const earlier = await tx.db.em.findOne(Invitation, { organizationId, email });
    if (earlier) checkMayChangeOwner(authority, earlier.roleSlugs);

    const invitation = await send(tx, authority, offer);
    await recordInvitationEvents(tx, [
      {
        type: 'invitation.created',
        organizationId,
        data: { invitationId: offer.id, roleSlugs: offer.roleSlugs, replacedId: earlier?.id },
        invitations: earlier ? [invitation, earlier] : [invitation],
      },
    ]);
    return invitation;
  });
}

async function findInvitation(call: Call, key: InvitationKey): Promise<Invitation> {
  const { organizationId, invitationId: id } = key;
  const invitation = await call.db.em.findOne(Invitation, { id, organizationId });
  if (!invitation) throw notFound('invitation');
  return invitation;
}

export async function resendInvitation(call: Call, key: InvitationKey): Promise<Invitation> {
  const { organizationId, invitationId } = key;
  await limitInvitations(call, await findInvitation(call, key));

  return changeOrganization(call, organizationId, 'members.invite', async (tx, authority) => {
    const stored = await findInvitation(tx, key);
    const roleSlugs = existingSlugs(authority.roles, stored.roleSlugs);
    const invitation = await send(tx, authority, { ...stored, roleSlugs });
    await recordInvitationEvents(tx, [
      {
        type: 'invitation.resent',
        organizationId,
        data: { invitationId },
        invitations: [invitation],
      },
    ]);
    return invitation;
  });
}

export function revokeInvitation(call: Call, key: InvitationKey): Promise<void> {
  const { organizationId, invitationId } = key;
  const ifRepeated = unlessDoneBefore(call, {
    type: 'invitation.revoked',
    organizationId,
    data: { invitationId },
  });

  return changeOrganization(call, organizationId, 'members.invite', async (tx, authority) => {
    const invitation = await findInvitation(tx, key);
    checkMayChangeOwner(authority, invitation.roleSlugs);

    await tx.db.em.nativeDelete(Invitation, invitationId);
    await recordInvitationEvents(tx, [
      {
        type: 'invitation.revoked',
        organizationId,
        data: { invitationId, reason: 'revoked' },
        invitations: [invitation],
      },
    ]);
  }).catch(ifRepeated);
}

export function listInvitations(
  call: Call,
  organizationId: string,
  request: PageRequest & { includeExpired?: boolean | null },
): Promise<Page<Invitation>> {
  const live = request.includeExpired ? {} : { expiresAt: { $gt: call.clock.now() } };

  return findPage(request, (after, options) =>
    call.db.em.find(Invitation, { organizationId, ...live, ...after }, options),
  );
}
