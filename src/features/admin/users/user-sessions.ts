import type { Call } from '../../../core/call/call.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import { Session } from '../../../db/entities/session.ts';
import { User } from '../../../db/entities/user.ts';
import type { Page, PageRequest } from '../../../db/queries/page.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { listSessions } from '../../account/own-sessions.ts';
import { changeUser } from './administer.ts';

export async function listUserSessions(
  call: Call,
  { userId, ...request }: PageRequest & { userId: string },
): Promise<Page<Session>> {
  const inDirectory = { id: userId, directoryId: call.application.directoryId };
  if ((await call.db.em.count(User, inDirectory)) === 0) throw notFound('user');

  return listSessions(call, request, userId);
}

export async function revokeUserSessions(
  call: Call,
  { userId, sessionId }: { userId: string; sessionId?: string | null },
): Promise<void> {
  await changeUser(call, userId, async (tx) => {
    if (!sessionId) {
      await endSessions(tx, { userId }, 'revoked_by_admin');
      return;
    }

    const where = { userId, id: sessionId };
    if ((await tx.db.em.count(Session, where)) === 0) throw notFound('session');
    await revokeSessions(tx, where, 'revoked_by_admin');
  });
}
