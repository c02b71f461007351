import type { Call } from '../../../core/call/call.ts';
import { recordEvents } from '../../../core/events/record-event.ts';

/** Revokes every invitation that a locked user or one of their API keys has sent. */
export async function revokeSentInvitations(
  tx: Call,
  userId: string,
  reason: 'user_disabled' | 'user_deleted',
): Promise<void> {
  const revoked = await tx.db.kysely
    .deleteFrom('invitations')
    .where('inviterId', '=', userId)
    .returning(['id', 'organizationId'])
    .execute();
  if (revoked.length === 0) return;

  await recordEvents(
    tx,
    revoked.map(({ id, organizationId }) => ({
      type: 'invitation.revoked',
      organizationId,
      data: { invitationId: id, reason },
    })),
  );
}
