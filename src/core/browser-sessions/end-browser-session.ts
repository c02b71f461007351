import { transaction } from '../../db/database.ts';
import type { BrowserSession } from '../../db/entities/browser-session.ts';
import type { Call } from '../call/call.ts';
import { closeBrowserSessions } from '../sessions/end/close-browser-sessions.ts';
import { endSessions } from '../sessions/end/end-sessions.ts';
import { lockUser } from '../users/find-user.ts';

/** Ends a browser session and every session that came from it. */
export function endBrowserSession(
  call: Call,
  { id, userId }: Pick<BrowserSession, 'id' | 'userId'>,
  reason: string,
): Promise<void> {
  return transaction(call, async (tx) => {
    await lockUser(tx, userId);
    await endSessions(tx, { userId, browserSessionId: id }, reason);
    await closeBrowserSessions(tx, [id], reason);
  });
}
