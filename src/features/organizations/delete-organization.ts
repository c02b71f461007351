import { signedInAs } from '../../core/call/actor-traits.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { type Removal, unlessDoneBefore } from '../../core/events/done-before.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { type IssuedAccess, issueAccess } from '../../core/sessions/access-token.ts';
import { endSsoSessionsOfOrganization } from '../../core/sessions/end/domain-sessions.ts';
import { Organization } from '../../db/entities/organization.ts';
import { changeOrganization, waitForSignIns } from './change-organization.ts';
import { endAccess } from './end-access.ts';
import { removeContents } from './remove-contents.ts';
import { checkClaimsOutside, stepOutOf } from './switch-organization.ts';

export function organizationDeletion(organizationId: string): Removal {
  return { type: 'organization.deleted', organizationId, byCaller: true };
}

/**
 * Sets `deletedAt`, which frees the slug. A sign-in locks its domain before its organization, so the
 * domains must be locked already.
 */
async function markDeleted(tx: Call, id: string): Promise<void> {
  await waitForSignIns(tx, id);
  await tx.db.em.nativeUpdate(Organization, id, { deletedAt: tx.clock.now() });
}

/** Ends all access at once, in a transaction that is no larger for 50,000 members than for 500. */
export function removeOrganization(call: Call, organizationId: string): Promise<void> {
  return changeOrganization(call, organizationId, 'org.delete', async (tx) => {
    await endSsoSessionsOfOrganization(tx, organizationId);
    await markDeleted(tx, organizationId);
    if (signedInAs(tx.actor)) await stepOutOf(tx, organizationId);
    await endAccess(tx, { organizationId }, 'organization_deleted');
    await removeContents(tx, organizationId);
    await recordEvent(tx, { type: 'organization.deleted', organizationId });
  }).catch(unlessDoneBefore(call, organizationDeletion(organizationId)));
}

/** Like `removeOrganization`, for a user, who gets a token that no longer names it. */
export async function deleteOrganization(
  call: Call,
  organizationId: string,
): Promise<IssuedAccess> {
  const { session } = signedInUser(call);
  await checkClaimsOutside(call, organizationId);

  await removeOrganization(call, organizationId);
  return issueAccess(call, session.id);
}
