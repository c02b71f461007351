import { type Call, signedInUser } from '../../core/call/call.ts';
import { type Removal, unlessDoneBefore } from '../../core/events/done-before.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { type IssuedAccess, issueAccess } from '../../core/sessions/access-token.ts';
import { endSsoSessionsOfOrganization } from '../../core/sessions/domain-sessions.ts';
import { Invitation, Membership, Organization } from '../../db/entities/organization.ts';
import { changeOrganization } from './change-organization.ts';
import { endAccess } from './end-access.ts';
import { stepOutOf } from './switch-organization.ts';

export function organizationDeletion(organizationId: string): Removal {
  return { type: 'organization.deleted', organizationId, byCaller: true };
}

/**
 * Marks the organization as deleted, which frees its slug. Its row, roles and members are kept for
 * the audit log.
 */
export async function deleteOrganization(
  call: Call,
  organizationId: string,
): Promise<IssuedAccess> {
  const { session } = signedInUser(call);

  await changeOrganization(call, organizationId, 'org.delete', async (tx) => {
    const { em } = tx.db;
    await endSsoSessionsOfOrganization(tx, organizationId);
    await em.nativeUpdate(Organization, organizationId, { deletedAt: tx.clock.now() });
    await em.nativeDelete(Invitation, { organizationId });
    // Updating every membership also waits for sign-ins in flight, so that their sessions are
    // revoked below.
    await em.nativeUpdate(Membership, { organizationId }, { home: false });

    await stepOutOf(tx, organizationId);
    await endAccess(tx, { organizationId }, 'organization_deleted');
    await recordEvent(tx, { type: 'organization.deleted', organizationId });
  }).catch(unlessDoneBefore(call, organizationDeletion(organizationId)));
  return issueAccess(call, session.id);
}
