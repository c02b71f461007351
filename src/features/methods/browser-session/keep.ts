import {
  type KeptBrowserSession,
  keepBrowserSession,
} from '../../../core/browser-sessions/keep-browser-session.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import { Session } from '../../../db/entities/session.ts';
import { addSeconds, MINUTE } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';

/** For how long after a sign-in it can be kept for the browser. */
const KEEPABLE_SECONDS = 15 * MINUTE;

/** Returns the caller's session, if this is its newest refresh token. */
async function heldSession(call: Call, refreshToken: string): Promise<Session> {
  const token = readRefreshToken(call.secrets, refreshToken);
  if (token?.sessionId !== signedInUser(call).session.id) throw invalidToken('session');

  const { sessionId: id, family, generation } = token;
  const where = { id, familyHash: hashToken(family), generation };
  const session = await call.db.em.findOne(Session, where);
  if (!session) throw invalidToken('session');
  return session;
}

/**
 * Outside a browser, whoever holds an application's refresh token can claim any origin. That token must
 * not become a way into the other applications, so it matters where the session was opened.
 */
function isFresh({ clock }: Call, session: Session): boolean {
  const { keepable, createdAt, browserSessionId, generation } = session;
  if (!keepable || addSeconds(createdAt, KEEPABLE_SECONDS) <= clock.now()) return false;

  // A session that has been kept may be kept again only at once, since the answer may have been lost.
  return !browserSessionId || generation === 0;
}

/**
 * Keeps the caller's sign-in for their browser. It takes the newest refresh token, which no API key
 * has, and no service that was shown an access token.
 */
export async function keepSignIn(
  call: Call,
  refreshToken: string,
  browserToken?: string,
): Promise<KeptBrowserSession> {
  const session = await heldSession(call, refreshToken);
  return keepBrowserSession(call, { token: browserToken, isFresh: isFresh(call, session) });
}
