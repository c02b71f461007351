import type { Call } from '../../../core/call/call.ts';
import { transaction } from '../../../db/database.ts';
import { Invitation } from '../../../db/entities/organization.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import { limitByInvitation, lockInvitation } from './read-invitation.ts';
import { recordInvitationEvents } from './record-invitation-events.ts';

/** Whoever holds the link may decline, since an invitee need not have an account. */
export async function declineInvitation(call: Call, token: string): Promise<void> {
  await limitByInvitation(call, 'useToken', token);

  await transaction(call, async (tx) => {
    const { id: invitationId, organizationId, inviterId, email } = await lockInvitation(tx, token);
    const deleted = await tx.db.em.nativeDelete(Invitation, invitationId);
    if (deleted === 0) throw invalidToken('invitation');

    await recordInvitationEvents(tx, [
      {
        type: 'invitation.declined',
        organizationId,
        data: { invitationId, inviterId },
        invitations: [{ id: invitationId, email }],
      },
    ]);
  });
}
