import { checkNotSuspended } from '../../../core/access/authority.ts';
import { type HeldBudget, limitByHolder } from '../../../core/budgets/limit-by-holder.ts';
import type { Call } from '../../../core/call/call.ts';
import { isFull } from '../../../core/plans/seats.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { Invitation, Organization } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';
import { readRoles } from '../../../db/queries/roles-of.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { expiredToken, invalidToken, PosternError } from '../../../platform/errors/errors.ts';
import { lockOrganization } from '../change-organization.ts';
import { inviterNameOf } from './invitation-mail.ts';
import { statusOf } from './invitation-status.ts';

export interface InvitationPreview {
  email: string;
  organizationId: string;
  organizationName: string;
  inviterName: string | null;
  roleNames: string[];
  requireMfa: boolean;
  organizationFull: boolean;
  hasAccount: boolean;
  expiresAt: Date;
}

export function findByToken(runtime: Runtime, token: string): Promise<Invitation | null> {
  return runtime.db.em.findOne(Invitation, { tokenHash: hashToken(token.trim()) });
}

/** The holder is the invited address, so that inviting it again brings no new count. */
export async function limitByInvitation(
  call: Call,
  budget: HeldBudget,
  token: string,
): Promise<void> {
  await limitByHolder(call, budget, (await findByToken(call, token))?.email);
}

/**
 * Throws INVALID_TOKEN unless the invitation can be accepted in the call's directory, or FORBIDDEN
 * if it can be once its organization is restored.
 */
export async function readInvitation(call: Call, token: string): Promise<Invitation> {
  const invitation = await findByToken(call, token);
  const status = invitation && (await statusOf(call, invitation));
  if (status === 'EXPIRED') throw expiredToken('invitation');
  if (!invitation || status !== 'PENDING') throw invalidToken('invitation');

  checkNotSuspended(await call.db.em.findOneOrFail(Organization, invitation.organizationId));
  return invitation;
}

/** Reads an invitation under its organization's lock, so that only one caller can spend it. */
export async function lockInvitation(tx: Call, token: string): Promise<Invitation> {
  const found = await findByToken(tx, token);
  if (!found) throw invalidToken('invitation');

  await lockOrganization(tx, found.organizationId).catch((error: unknown) => {
    throw error instanceof PosternError ? invalidToken('invitation') : error;
  });
  return readInvitation(tx, token);
}

/**
 * Whether the user counts as an existing account. An unverified sign-up does not, since anyone
 * could have made it.
 */
export function isEstablished(user: User | null): boolean {
  return user !== null && (user.emailVerified || !!user.importedAt || user.status !== 'ACTIVE');
}

export async function previewInvitation(call: Call, token: string): Promise<InvitationPreview> {
  await limitByInvitation(call, 'invitationPreview', token);
  const { em } = call.db;
  const { organizationId, email, expiresAt, ...invitation } = await readInvitation(call, token);

  const organization = await em.findOneOrFail(Organization, organizationId);
  const { apiKeyId, inviterId } = invitation;
  const inviter = apiKeyId || !inviterId ? null : await em.findOne(User, inviterId);
  const roles = await readRoles(call, organizationId, invitation.roleSlugs);

  return {
    email,
    organizationId,
    organizationName: organization.name,
    inviterName: inviter && inviterNameOf(inviter),
    roleNames: roles.map(({ name }) => name),
    requireMfa: organization.requireMfa,
    organizationFull: await isFull(call, organization),
    hasAccount: isEstablished(await findUserByEmail(call, email)),
    expiresAt,
  };
}
