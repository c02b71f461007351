import { endBrowserSession } from '../../../core/browser-sessions/end-browser-session.ts';
import {
  findAnyBrowserSession,
  isOpen,
} from '../../../core/browser-sessions/find-browser-session.ts';
import type { Call } from '../../../core/call/call.ts';
import { canBeEnded } from '../../../core/sessions/end/can-be-ended.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import { notBeingEnded } from '../../../core/sessions/session-filter.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { BrowserSession } from '../../../db/entities/browser-session.ts';
import { Session } from '../../../db/entities/session.ts';
import type { User } from '../../../db/entities/user.ts';
import type { CheckedLogout } from './check-logout.ts';

const REASON = 'signed_out';

export type SignedInBrowser = BrowserSession & { user: User };

function notYetEnded({ clock }: Call) {
  return { ...canBeEnded(clock.now()), ...notBeingEnded() };
}

/** Finds a cookie's browser session while it is open, or any session that came from it can be ended. */
export async function findSignedInBrowser(
  call: Call,
  token: string | undefined,
): Promise<SignedInBrowser | null> {
  const browser = await findAnyBrowserSession(call, token);
  if (!browser || isOpen(call, browser, browser.user)) return browser;

  const children = { browserSessionId: browser.id, ...notYetEnded(call) };
  return (await call.db.em.count(Session, children)) > 0 ? browser : null;
}

/** Reads the grant again, since a double click may have ended it with the browser session. */
export async function hasGrantToEnd(call: Call, { grant }: CheckedLogout): Promise<boolean> {
  return (
    grant !== null && (await call.db.em.count(Session, { id: grant.id, ...notYetEnded(call) })) > 0
  );
}

/** Only the operator's own client may sign a browser out unasked, with a hint from that browser. */
export function needsNoConfirmation(logout: CheckedLogout, browser: SignedInBrowser): boolean {
  const { client, grant, fault } = logout;
  return !fault && client?.thirdParty === false && grant?.browserSessionId === browser.id;
}

/** The hinted grant may be no child of the browser session, and is ended all the same. */
async function endHintedGrant(call: Call, { grant }: CheckedLogout): Promise<void> {
  if (!grant) return;

  await transaction(call, async (tx) => {
    await lockUser(tx, grant.userId);
    await revokeSessions(tx, { id: grant.id }, REASON);
  });
}

export async function signOutOfAll(
  call: Call,
  logout: CheckedLogout,
  browser: SignedInBrowser,
): Promise<void> {
  await endBrowserSession(call, browser, REASON);
  if (logout.grant?.browserSessionId !== browser.id) await endHintedGrant(call, logout);
}

/** Ends the client's grants in this browser. The person's other browsers stay signed in to it. */
export async function signOutOfClient(
  call: Call,
  logout: CheckedLogout,
  browser: SignedInBrowser | null,
): Promise<void> {
  const clientId = logout.client?.id;

  if (browser && clientId) {
    await transaction(call, async (tx) => {
      const { id: browserSessionId, userId } = browser;
      await lockUser(tx, userId);
      await endSessions(tx, { userId, browserSessionId, clientId }, REASON);
    });
  }
  await endHintedGrant(call, logout);
}
