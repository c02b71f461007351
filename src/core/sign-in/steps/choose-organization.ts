import { User } from '../../../db/entities/user.ts';
import { prepared } from '../../../platform/postgres/prepared-statements.ts';
import { checkNotSuspended, notAMember } from '../../access/authority.ts';
import { foundOrganization } from '../../access/found-organization.ts';
import { liveMemberships, MAX_MEMBERSHIPS } from '../../access/insert-membership.ts';
import { findMembershipState } from '../../access/membership-state.ts';
import type { Call } from '../../call/call.ts';
import type { Step } from '../step.ts';

/**
 * Creates the organization that the user asked for at sign-up. This is delayed until sign-in, so
 * that a sign-up that is still waiting for email verification cannot take a slug.
 */
async function foundPendingOrganization(tx: Call, user: User): Promise<void> {
  if (!user.pendingOrganization) return;

  await tx.db.em.nativeUpdate(User, user.id, { pendingOrganization: null });
  if (!tx.application.policy.allowOrganizationCreation) return;
  if ((await liveMemberships(tx, user.id)).count >= MAX_MEMBERSHIPS) return;
  await foundOrganization(tx, user, user.pendingOrganization, { exact: false, home: true });
}

/**
 * The row locks make a concurrent suspension, removal or deletion wait, so that it also ends the new
 * session. The organization's lock is a weak one, which no other change to it conflicts with.
 */
const ACTIVE_MEMBERSHIP = prepared(`
  select m.organization_id as id from memberships m
  join organizations o on o.id = m.organization_id
   and o.deleted_at is null and o.suspended_at is null
  where m.user_id = $1 and m.status = 'ACTIVE'
    and (m.organization_id = $2 or ($2 is null and m.home))
  for key share of o for share of m`);

/** Says why an organization that was named is closed to the user. A superadmin need not be a member. */
async function checkMayVisit(tx: Call, organizationId: string, user: User): Promise<void> {
  const state = await findMembershipState(tx, organizationId, user.id);
  if (state?.superadmin || state?.status === 'ACTIVE') checkNotSuspended(state.organization);
  if (!state?.superadmin) throw notAMember();
}

/**
 * Chooses the session's organization: the one that the proof names, or else the user's home
 * organization. It runs before the second factor, which the organization may require.
 */
export const chooseOrganization: Step = async (tx, attempt) => {
  const { user, proof, survey } = attempt;
  if (proof.organizationId === null) return undefined;

  const named = proof.organizationId ?? null;
  if (!(named || survey.memberships || user.pendingOrganization)) return undefined;

  await foundPendingOrganization(tx, user);

  const [found] = await tx.db.query<{ id: string }>(ACTIVE_MEMBERSHIP, [user.id, named]);
  if (found) attempt.proof = { ...proof, organizationId: found.id };
  else if (named) await checkMayVisit(tx, named, user);

  return undefined;
};
