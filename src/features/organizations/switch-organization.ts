import { checkNotSuspended, mfaRequired, notAMember } from '../../core/access/authority.ts';
import { findMembershipState } from '../../core/access/membership-state.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { recheckCredential } from '../../core/credentials/recheck-credential.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { type IssuedAccess, issueAccess } from '../../core/sessions/access-token.ts';
import { checkClaimsIn } from '../../core/sessions/token-claims.ts';
import { transaction } from '../../db/database.ts';
import { Session } from '../../db/entities/session.ts';
import { lockOrganization } from './change-organization.ts';
import { moveHome } from './set-home-organization.ts';

/**
 * Checks the membership with the organization locked. A concurrent suspension then either comes
 * first and makes this fail, or comes second and revokes the session.
 */
async function checkMayEnter(tx: Call, organizationId: string): Promise<void> {
  const { user, session } = signedInUser(tx);
  await lockOrganization(tx, organizationId);

  const membership = await findMembershipState(tx, organizationId, user.id);
  if (!membership?.superadmin && membership?.status !== 'ACTIVE') throw notAMember();
  checkNotSuspended(membership.organization);
  if (membership.organization.requireMfa && !session.mfa) throw mfaRequired();
}

export async function switchOrganization(
  call: Call,
  organizationId: string | null,
  remember = false,
): Promise<IssuedAccess> {
  const { user, session } = signedInUser(call);
  await checkClaimsIn(call, signedInUser(call), organizationId);

  await transaction(call, async (tx) => {
    if (organizationId) await checkMayEnter(tx, organizationId);
    if (remember) await moveHome(tx, organizationId);
    await recheckCredential(tx);

    await tx.db.em.nativeUpdate(Session, session.id, { organizationId });
    await recordEvent(tx, {
      type: 'session.organization_switched',
      userId: user.id,
      organizationId,
      data: { sessionId: session.id },
    });
  });
  return issueAccess(call, session.id);
}

/** Throws if the caller could get no token once they are out of this organization. */
export function checkClaimsOutside(call: Call, organizationId: string): Promise<void> {
  const signedIn = signedInUser(call);
  const active = signedIn.session.organizationId ?? null;
  return checkClaimsIn(call, signedIn, active === organizationId ? null : active);
}

/** Clears the active organization of the caller's session, if it is this one. */
export async function stepOutOf(tx: Call, organizationId: string): Promise<void> {
  const { id } = signedInUser(tx).session;
  await tx.db.em.nativeUpdate(Session, { id, organizationId }, { organizationId: null });
}
