import { z } from 'zod';
import type { Authority } from '../../../core/access/authority.ts';
import { roleSlugs as roleSlugList } from '../../../core/access/organization-input.ts';
import { OWNER } from '../../../core/access/permissions.ts';
import {
  checkMayAssignRoles,
  checkMayChangeOwner,
  existingSlugs,
} from '../../../core/access/roles/assign-roles.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { requireFreeSeat } from '../../../core/plans/seats.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeOrganization } from '../change-organization.ts';
import { checkNotLastOwner } from './keep-an-owner.ts';
import { findMember, type Member } from './list-members.ts';

export interface MemberKey {
  organizationId: string;
  userId: string;
}

const rolesInput = z.object({ roleSlugs: roleSlugList });

export function parseRoleSlugs(input: { roleSlugs: string[] }): string[] {
  return parseInput(rolesInput, input).roleSlugs;
}

/** Returns a user's membership, or throws if `authority` is not enough to change it. */
export async function findChangeable(
  tx: Call,
  authority: Authority,
  userId: string,
): Promise<Membership> {
  const organizationId = authority.organization.id;
  const membership = await tx.db.em.findOne(Membership, { organizationId, userId });
  if (!membership) throw notFound('member');

  checkMayChangeOwner(authority, membership.roleSlugs);

  return { ...membership, roleSlugs: existingSlugs(authority.roles, membership.roleSlugs) };
}

async function update(
  tx: Call,
  { id, version }: Membership,
  changes: Partial<Pick<Membership, 'roleSlugs' | 'status'>>,
): Promise<void> {
  await tx.db.em.nativeUpdate(Membership, id, { ...changes, version: version + 1 });
}

export function changeMember(
  call: Call,
  { organizationId, userId }: MemberKey,
  change: (tx: Call, membership: Membership, authority: Authority) => Promise<void>,
): Promise<Member> {
  return changeOrganization(call, organizationId, 'members.update', async (tx, authority) => {
    await change(tx, await findChangeable(tx, authority, userId), authority);

    const member = await findMember(tx, authority, userId);
    if (!member) throw notFound('member');
    return member;
  });
}

export async function replaceRoles(
  tx: Call,
  authority: Authority,
  membership: Membership,
  roleSlugs: string[],
): Promise<void> {
  const { organizationId, userId, roleSlugs: previousRoleSlugs } = membership;
  const added = roleSlugs.filter((slug) => !previousRoleSlugs.includes(slug));
  if (added.length === 0 && roleSlugs.length === previousRoleSlugs.length) return;

  checkMayAssignRoles(tx.config, authority, added);
  if (!roleSlugs.includes(OWNER)) await checkNotLastOwner(tx, [membership]);

  await update(tx, membership, { roleSlugs });
  await recordEvent(tx, {
    type: 'member.roles_changed',
    organizationId,
    userId,
    data: { roleSlugs, previousRoleSlugs },
  });
}

export function setMemberRoles(
  call: Call,
  input: MemberKey & { roleSlugs: string[]; expectedVersion?: number | null },
): Promise<Member> {
  const roleSlugs = parseRoleSlugs(input);

  return changeMember(call, input, async (tx, membership, authority) => {
    checkVersion(membership, input.expectedVersion);
    await replaceRoles(tx, authority, membership, roleSlugs);
  });
}

export function suspendMember(call: Call, key: MemberKey): Promise<Member> {
  return changeMember(call, key, async (tx, membership) => {
    const { organizationId, userId } = membership;
    if (membership.status === 'SUSPENDED') return;
    await checkNotLastOwner(tx, [membership]);

    await update(tx, membership, { status: 'SUSPENDED' });
    await endSessions(tx, { organizationId, userId }, 'member_suspended');
    await recordEvent(tx, { type: 'member.suspended', organizationId, userId });
  });
}

/** Reactivating restores the member's roles, so the caller must be allowed to assign them. */
export function reactivateMember(call: Call, key: MemberKey): Promise<Member> {
  return changeMember(call, key, async (tx, membership, authority) => {
    const { organizationId, userId } = membership;
    if (membership.status === 'ACTIVE') return;
    checkMayAssignRoles(tx.config, authority, membership.roleSlugs);
    await requireFreeSeat(tx, authority.organization);

    await update(tx, membership, { status: 'ACTIVE' });
    await recordEvent(tx, { type: 'member.reactivated', organizationId, userId });
  });
}
