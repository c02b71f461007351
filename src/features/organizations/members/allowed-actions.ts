import { OWNER } from '../../../core/access/permissions.ts';
import { mayAssignRoles } from '../../../core/access/roles/assign-roles.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { findSolelyOwned } from './keep-an-owner.ts';
import type { Member } from './list-members.ts';

type MemberAction = 'SET_ROLES' | 'SUSPEND' | 'REACTIVATE' | 'REMOVE';

async function isLastOwner(call: Call, { userId, readWith }: Member): Promise<boolean> {
  const organizationId = readWith.organization.id;
  const memberships = await call.db.em.find(Membership, { userId, organizationId });

  return (await findSolelyOwned(call, memberships)).length > 0;
}

/** Says which changes to a member would be accepted from the caller for whom the member was read. */
export function actionsOn(call: Call, member: Member): MemberAction[] | Promise<MemberAction[]> {
  const { readWith: authority, status } = member;
  const caller = signedInAs(call.actor)?.user;
  const slugs = member.roles.map(({ slug }) => slug);
  if (slugs.includes(OWNER) && !authority.actsAsOwner) return [];

  function list(mustStay: boolean): MemberAction[] {
    const actions: MemberAction[] = [];
    if (authority.permissions.includes('members.update')) {
      actions.push('SET_ROLES');
      if (status === 'ACTIVE' && !mustStay) actions.push('SUSPEND');
      if (status === 'SUSPENDED' && mayAssignRoles(call.config, authority, slugs)) {
        actions.push('REACTIVATE');
      }
    }
    if (authority.permissions.includes('members.remove') && !mustStay) actions.push('REMOVE');
    return actions;
  }

  if (caller?.id === member.userId) return list(true);
  // An owner who looks at another owner will remain, so only the backend's list costs a statement.
  return (caller?.superadmin || authority.adminScopes) && slugs.includes(OWNER)
    ? isLastOwner(call, member).then(list)
    : list(false);
}
