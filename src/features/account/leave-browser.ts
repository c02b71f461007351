import type { FilterObject } from '@mikro-orm/core';
import { endBrowserSession } from '../../core/browser-sessions/end-browser-session.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { canBeEnded } from '../../core/sessions/end/can-be-ended.ts';
import { closeParents } from '../../core/sessions/end/close-browser-sessions.ts';
import { revokeSessions } from '../../core/sessions/end/revoke-sessions.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { transaction } from '../../db/database.ts';
import { BrowserSession } from '../../db/entities/browser-session.ts';
import { Session } from '../../db/entities/session.ts';

/** A session that the caller has shown to be theirs. */
type OwnSession = FilterObject<Session> & { id: string };

export type EndSession = (call: Call, own: OwnSession) => Promise<void>;

const live = ({ clock }: Call) => ({ revokedAt: null, expiresAt: { $gt: clock.now() } });

/** Ends the session, and those that the same browser has in its application, such as `/account`'s. */
export async function leaveApplication(call: Call, own: OwnSession): Promise<void> {
  const session = await call.db.em.findOne(Session, { ...own, revokedAt: null });
  if (!session) return;

  const { id, userId, applicationId, browserSessionId } = session;
  if (!browserSessionId) return revokeSessions(call, { id }, 'signed_out');

  await transaction(call, async (tx) => {
    // The lock waits for a tab that is continuing the browser session, so that its session ends too.
    await lockUser(tx, userId);
    const here = { browserSessionId, applicationId, clientId: null, ...live(tx) };
    const sessions = await tx.db.em.find(Session, here, { fields: ['id'] });
    await revokeSessions(tx, { id: { $in: sessions.map((one) => one.id) } }, 'signed_out');

    // A session that has run out is marked too, since `/login` must not undo the sign-out.
    const unmarked = { id, revokedAt: null };
    const hadRunOut = await tx.db.em.nativeUpdate(Session, unmarked, { revokedAt: tx.clock.now() });
    if (hadRunOut) await closeParents(tx, [session], 'signed_out');
  });
}

/** Ends the session's browser session with all that came from it, even if the session itself is over. */
export async function leaveBrowser(call: Call, own: OwnSession): Promise<void> {
  const session = await call.db.em.findOne(Session, own);
  if (!session) return;

  const { id, browserSessionId, revokedAt } = session;
  const browser = browserSessionId && (await call.db.em.findOne(BrowserSession, browserSessionId));
  if (!browser) return revokeSessions(call, { id }, 'signed_out');

  // A token that was revoked before the latest sign-in has no say over that sign-in.
  if (revokedAt && revokedAt < browser.signedInAt) return;
  await endBrowserSession(call, browser, 'signed_out');
}

export async function sharesBrowserSession(call: Call): Promise<boolean> {
  const own = await call.db.em.findOne(Session, signedInUser(call).session.id);
  if (!own?.browserSessionId) return false;

  const others = await call.db.em.count(Session, {
    browserSessionId: own.browserSessionId,
    $or: [{ applicationId: { $ne: own.applicationId } }, { clientId: { $ne: null } }],
    ...canBeEnded(call.clock.now()),
  });
  return others > 0;
}
