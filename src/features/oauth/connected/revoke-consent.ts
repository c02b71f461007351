import type { Call } from '../../../core/call/call.ts';
import { wasDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { targetOf } from '../../../core/sessions/session-filter.ts';
import { transaction } from '../../../db/database.ts';
import { OAuthConsent } from '../../../db/entities/oauth.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { lockOwnAccount } from '../../account/lock-own-account.ts';
import { changeUser } from '../../admin/users/administer.ts';

/**
 * Deletes a locked user's consent and ends its grants, also those whose code is still unused. An
 * authorization checks the consent under the same lock, so it either fails or is ended here.
 */
async function revokeConsent(tx: Call, userId: string, consentId: string): Promise<void> {
  const consent = await tx.db.em.findOne(OAuthConsent, { id: consentId, userId });
  if (!consent) {
    if (await wasDoneBefore(tx, { type: 'consent.revoked', userId, data: { consentId } })) return;
    throw notFound('connected app');
  }

  const { id, clientId, resourceId, organizationId } = consent;
  await endSessions(tx, { userId, clientId, target: targetOf(consent) }, 'consent_revoked');
  await tx.db.em.nativeDelete(OAuthConsent, id);
  await recordEvent(tx, {
    type: 'consent.revoked',
    userId,
    organizationId,
    data: { consentId: id, clientId, resourceId },
  });
}

export function revokeConnectedApp(call: Call, consentId: string): Promise<void> {
  return transaction(call, async (tx) => {
    const user = await lockOwnAccount(tx);
    await revokeConsent(tx, user.id, consentId);
  });
}

export async function revokeUserConnectedApp(
  call: Call,
  { userId, connectedAppId }: { userId: string; connectedAppId: string },
): Promise<void> {
  await changeUser(call, userId, (tx, user) => revokeConsent(tx, user.id, connectedAppId));
}
