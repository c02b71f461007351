import {
  type Authority,
  keyAuthority,
  maySee,
  userAuthority,
} from '../../core/access/authority.ts';
import { findMembershipState, type MembershipState } from '../../core/access/membership-state.ts';
import { OWNER } from '../../core/access/permissions.ts';
import { findRoles } from '../../core/access/roles/assign-roles.ts';
import { signedInAs } from '../../core/call/actor-traits.ts';
import type { Call } from '../../core/call/call.ts';
import { ApiKey, Membership } from '../../db/entities/organization.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { mayInvite } from './invitations/invitation-status.ts';
import { findSolelyOwned } from './members/keep-an-owner.ts';

export interface MemberImpact {
  lastOwner: boolean;
  invitationCount: number | null;
  apiKeyCount: number | null;
}

interface Change {
  userId: string;
  before: MembershipState;
  after: MembershipState;
}

async function countBlockedInvitations(call: Call, change: Change): Promise<number> {
  const { userId, before, after } = change;
  const groups = await call.db.kysely
    .selectFrom('invitations as i')
    .leftJoin('api_keys as k', 'k.id', 'i.apiKeyId')
    .select(({ fn }) => ['i.roleSlugs', 'k.scopes', fn.countAll().as('count')])
    .where('i.inviterId', '=', userId)
    .where('i.organizationId', '=', before.organization.id)
    .where('i.expiresAt', '>', call.clock.now())
    .where('k.revokedAt', 'is', null)
    .groupBy(['i.roleSlugs', 'k.scopes'])
    .execute();

  const blocked = groups.filter(({ roleSlugs, scopes }) => {
    const worksWith = (state: MembershipState) =>
      mayInvite(
        call,
        scopes ? keyAuthority(call.config, state, scopes) : userAuthority(call.config, state),
        roleSlugs,
      );
    return worksWith(before) && !worksWith(after);
  });
  return blocked.reduce((sum, { count }) => sum + Number(count), 0);
}

async function countWeakenedKeys(call: Call, { userId, before, after }: Change): Promise<number> {
  const keys = await call.db.em.find(ApiKey, {
    userId,
    organizationId: before.organization.id,
    revokedAt: null,
    $or: [{ expiresAt: null }, { expiresAt: { $gt: call.clock.now() } }],
  });
  if (after.status === null) return keys.length;

  return keys.filter(({ scopes }) => {
    const kept = keyAuthority(call.config, after, scopes).permissions;
    return keyAuthority(call.config, before, scopes).permissions.some((key) => !kept.includes(key));
  }).length;
}

/**
 * Reads what would stop working if a member had these roles or, given none, were no member. It counts
 * only what is the caller's own, or what the caller may list.
 */
export async function readMemberImpact(
  call: Call,
  authority: Authority,
  { userId, roleSlugs }: { userId: string; roleSlugs?: string[] | null },
): Promise<MemberImpact> {
  const organizationId = authority.organization.id;
  const membership = await call.db.em.findOne(Membership, { organizationId, userId });
  const before = membership && (await findMembershipState(call, organizationId, userId));
  if (!membership || !before) throw notFound('member');
  if (roleSlugs) findRoles(authority.roles, roleSlugs);

  const after = roleSlugs ? { ...before, roleSlugs } : { ...before, status: null };
  const change = { userId, before, after };
  const sees = (key: string) =>
    signedInAs(call.actor)?.user.id === userId || maySee(authority, key);

  return {
    lastOwner:
      !roleSlugs?.includes(OWNER) && (await findSolelyOwned(call, [membership])).length > 0,
    invitationCount: sees('members.invite') ? await countBlockedInvitations(call, change) : null,
    apiKeyCount: sees('api_keys.read') ? await countWeakenedKeys(call, change) : null,
  };
}
