import { findBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import {
  type KeptBrowserSession,
  keepBrowserSession,
} from '../../../core/browser-sessions/keep-browser-session.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { earlier } from '../../../core/sessions/lifetimes.ts';
import { readRefreshToken } from '../../../core/sessions/refresh/refresh-token.ts';
import { BrowserSession } from '../../../db/entities/browser-session.ts';
import { Session } from '../../../db/entities/session.ts';
import { addSeconds, MINUTE } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, invalidToken } from '../../../platform/errors/errors.ts';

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
 * An application holds the refresh token of a session that was handed to it, and outside a browser it
 * can claim any origin. That token must not become a way into the other applications.
 */
async function mayKeep(call: Call, session: Session, browserToken?: string): Promise<boolean> {
  const { browserSessionId: id, createdAt, authTime, generation } = session;
  const present = browserToken ? await findBrowserSession(call, browserToken) : null;
  if (present && present.id === id) return true;

  if (addSeconds(earlier(createdAt, authTime), KEEPABLE_SECONDS) <= call.clock.now()) return false;
  if (id === null) return true;

  // The page is repeating a request whose answer, with the cookie, was lost.
  return generation === 0 && (await call.db.em.count(BrowserSession, { id, closedAt: null })) > 0;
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
  if (!(await mayKeep(call, session, browserToken))) {
    throw forbidden('SIGN_IN_NOT_FRESH', errorTexts.signInFirst());
  }
  return keepBrowserSession(call, browserToken);
}
