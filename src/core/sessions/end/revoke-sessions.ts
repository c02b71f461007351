import { type FilterObject, LockMode } from '@mikro-orm/core';
import { transaction } from '../../../db/database.ts';
import { Session } from '../../../db/entities/session.ts';
import type { BatchScope } from '../../bulk/bulk-kind.ts';
import { recordEvents } from '../../events/record-event.ts';
import { canBeEnded } from './can-be-ended.ts';
import { closeParents } from './close-browser-sessions.ts';
import { queueLogouts } from './queue-logouts.ts';

/**
 * Revokes those of these sessions that can be ended, and records why. `reason` is a fixed word in
 * snake case. For sessions of which there may be any number, use `endSessions`.
 */
export function revokeSessions(
  call: BatchScope,
  where: FilterObject<Session> & { id: string | string[] | { $in: string[] } },
  reason: string,
): Promise<void> {
  return transaction(call, async (tx) => {
    const now = tx.clock.now();
    const sessions = await tx.db.em.find(
      Session,
      { $and: [where, canBeEnded(now)] },
      {
        fields: ['userId', 'browserSessionId', 'clientId', 'applicationId', 'access', 'generation'],
        orderBy: { id: 'asc' },
        lockMode: LockMode.PESSIMISTIC_WRITE,
      },
    );
    if (sessions.length === 0) return;

    await tx.db.kysely
      .updateTable('sessions')
      .set({ revokedAt: now })
      .where((eb) => eb('id', '=', eb.fn.any(eb.val(sessions.map(({ id }) => id)))))
      .execute();
    await recordEvents(
      tx,
      sessions.map(({ id, userId, clientId }) => ({
        type: 'session.revoked',
        userId,
        data: { sessionId: id, reason, clientId: clientId ?? undefined },
      })),
    );
    await closeParents(tx, sessions, reason);
    await queueLogouts(tx, sessions);
  });
}
