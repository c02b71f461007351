import { z } from 'zod';
import type { BulkKind } from '../../../core/bulk/bulk-kind.ts';
import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { Invitation } from '../../../db/entities/organization.ts';
import { recordInvitationEvents } from './record-invitation-events.ts';

export const invitationRevocation: BulkKind<{ reason: string }> = {
  name: 'revoke_invitations',
  details: z.object({ reason: z.string() }),

  async runBatch(tx, { subjectId: inviterId, details: { reason }, after, limit }) {
    const sent = await tx.db.em.find(Invitation, { inviterId }, { fields: ['id'], limit });
    if (sent.length === 0) return { rows: 0, next: null };

    const revoked = await tx.db.kysely
      .deleteFrom('invitations')
      .where((eb) => eb('id', '=', eb.fn.any(eb.val(sent.map(({ id }) => id)))))
      // Someone else may have resent one just now, which keeps its id.
      .where('inviterId', '=', inviterId)
      .returning(['id', 'organizationId', 'email'])
      .execute();
    await recordInvitationEvents(
      tx,
      revoked.map(({ id, organizationId, email }) => ({
        type: 'invitation.revoked',
        organizationId,
        data: { invitationId: id, reason },
        invitations: [{ id, email }],
      })),
    );

    // Deleted rows are not found again, so there is no position to keep.
    return { rows: sent.length, next: sent.length < limit ? null : after };
  },
};

/**
 * Revokes every invitation that a locked user or one of their API keys has sent. Those that wait for
 * a batch are blocked for as long as the user is not active.
 */
export async function revokeSentInvitations(
  tx: Call,
  userId: string,
  reason: 'user_disabled' | 'user_deleted',
): Promise<void> {
  await startBulkChange(tx, invitationRevocation, userId, { reason });
}
