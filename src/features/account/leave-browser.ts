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

/** Returns whether there was anything to end. */
export type EndSession = (call: Call, own: OwnSession) => Promise<boolean>;

const live = ({ clock }: Call) => ({ revokedAt: null, expiresAt: { $gt: clock.now() } });

async function endAlone(call: Call, session: Session, reason: string): Promise<boolean> {
  if (session.revokedAt || session.expiresAt <= call.clock.now()) return false;

  await revokeSessions(call, { id: session.id }, reason);
  return true;
}

/** Ends a session that its holder has no more use for. That is no sign-out, so no other one ends. */
export async function discardSession(call: Call, own: OwnSession): Promise<boolean> {
  const session = await call.db.em.findOne(Session, own);
  return session !== null && endAlone(call, session, 'replaced');
}

/** Ends the session, and those that the same browser has in its application, such as `/account`'s. */
export async function leaveApplication(call: Call, own: OwnSession): Promise<boolean> {
  const session = await call.db.em.findOne(Session, { ...own, revokedAt: null });
  if (!session) return false;

  const { id, userId, applicationId, browserSessionId } = session;
  if (!browserSessionId) return endAlone(call, session, 'signed_out');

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
  return true;
}

/** Ends a browser session with all that came from it, and returns whether any of that was left. */
export async function signBrowserOut(call: Call, browser: BrowserSession): Promise<boolean> {
  const now = call.clock.now();
  const isOver = browser.closedAt || browser.expiresAt <= now;
  const left = { browserSessionId: browser.id, ...canBeEnded(now) };
  if (isOver && (await call.db.em.count(Session, left)) === 0) return false;

  await endBrowserSession(call, browser, 'signed_out');
  return true;
}

/** Ends the session's browser session with all that came from it, even if the session itself is over. */
export async function leaveBrowser(call: Call, own: OwnSession): Promise<boolean> {
  const session = await call.db.em.findOne(Session, own);
  if (!session) return false;

  const { browserSessionId, revokedAt } = session;
  const browser = browserSessionId && (await call.db.em.findOne(BrowserSession, browserSessionId));
  if (!browser) return endAlone(call, session, 'signed_out');

  // A token that was revoked before the latest sign-in has no say over that sign-in.
  if (revokedAt && revokedAt < browser.signedInAt) return false;
  return signBrowserOut(call, browser);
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
