import { organizationSuspended } from '../../../core/access/authority.ts';
import { findProvenDomain } from '../../../core/access/proven-domain.ts';
import type { Call } from '../../../core/call/call.ts';
import { planOf } from '../../../core/plans/plan.ts';
import { isFull, noFreeSeat } from '../../../core/plans/seats.ts';
import { ssoNotInPlan } from '../../../core/plans/sso-in-plan.ts';
import { asRefusedSignIn, claimantAt } from '../../../core/sign-in/refusals.ts';
import { findUserByEmail, lockUser } from '../../../core/users/find-user.ts';
import { Membership, type Organization } from '../../../db/entities/organization.ts';
import type { User } from '../../../db/entities/user.ts';
import type { PosternError } from '../../../platform/errors/errors.ts';

export type Joinable = Pick<Organization, 'id' | 'suspendedAt' | 'plan'>;

/** Why a locked organization takes no new member through SSO, if it does not. */
async function findObstacle(tx: Call, organization: Joinable): Promise<PosternError | null> {
  if (organization.suspendedAt) return organizationSuspended();
  if (!planOf(organization).allowSso) return ssoNotInPlan();
  return (await isFull(tx, organization)) ? noFreeSeat() : null;
}

/**
 * An organization that takes no new member creates no account either, but its provider still proves
 * who someone is, or required SSO would lock them out of everything else. Such a guest stays
 * unlinked, so that they still join later. Returns null for someone who can join or is a member.
 */
export async function findGuest(
  tx: Call,
  organization: Joinable,
  email: string,
): Promise<User | null> {
  const obstacle = await findObstacle(tx, organization);
  if (!obstacle) return null;

  const found = await findUserByEmail(tx, email);
  const user = found && (await lockUser(tx, found.id));
  const membership = user && { organizationId: organization.id, userId: user.id };
  if (membership && (await tx.db.em.count(Membership, membership))) return null;

  const isOnlyWayIn = (await findProvenDomain(tx, email))?.required;
  if (user?.emailVerified && user.email === email && isOnlyWayIn) return user;
  throw asRefusedSignIn(tx, await claimantAt(tx, email, 'SSO'), obstacle);
}
