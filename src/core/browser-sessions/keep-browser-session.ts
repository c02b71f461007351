import { transaction } from '../../db/database.ts';
import { BrowserSession } from '../../db/entities/browser-session.ts';
import { Session } from '../../db/entities/session.ts';
import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { findDomainOfUser } from '../access/proven-domain.ts';
import { anonymous } from '../call/actor.ts';
import { type Call, signedInUser } from '../call/call.ts';
import { recheckCredential } from '../credentials/recheck-credential.ts';
import { recordEvent } from '../events/record-event.ts';
import { earlier } from '../sessions/lifetimes.ts';
import { lockUser } from '../users/find-user.ts';
import { endBrowserSession } from './end-browser-session.ts';
import { findBrowserSession } from './find-browser-session.ts';

/** What the browser's cookie must hold from now on. */
export interface KeptBrowserSession {
  id: string;
  token: string;
  rememberMe: boolean;
  expiresAt: Date;
}

async function proofIn(tx: Call, user: User, { method, amr, mfa, authTime }: Session) {
  const domain = method === 'SSO' ? await findDomainOfUser(tx, user) : null;
  return { method, amr, mfa, authTime, connectionId: domain?.connectionId ?? null };
}

/** Starts the lifetimes anew, with a new token, so that a copy of the old cookie gains nothing. */
async function keepSignIn(
  tx: Call,
  user: User,
  session: Session,
  id = newId(),
): Promise<KeptBrowserSession> {
  const token = randomToken();
  const { rememberMe, absoluteExpiresAt: expiresAt } = session;

  await tx.db.em.upsert(BrowserSession, {
    id,
    userId: user.id,
    tokenHash: hashToken(token),
    ...(await proofIn(tx, user, session)),
    rememberMe,
    signedInAt: earlier(session.createdAt, session.authTime),
    expiresAt,
  });
  await recordEvent(tx, {
    type: 'browser_session.opened',
    userId: user.id,
    data: { browserSessionId: id, sessionId: session.id },
  });
  return { id, token, rememberMe, expiresAt };
}

async function keepProof(
  tx: Call,
  user: User,
  session: Session,
  token?: string,
): Promise<KeptBrowserSession> {
  const present = token ? await findBrowserSession(tx, token) : null;
  if (!token || present?.userId !== user.id) return keepSignIn(tx, user, session);

  const isNewer = session.authTime > present.authTime;
  const isChild = session.browserSessionId === present.id;
  if (isNewer && !isChild) return keepSignIn(tx, user, session, present.id);

  // A step-up, or a second factor that another application asked for.
  const addsFactor = session.mfa && !present.mfa && session.authTime >= present.authTime;
  if (isChild && (isNewer || addsFactor)) {
    await tx.db.em.nativeUpdate(BrowserSession, present.id, await proofIn(tx, user, session));
  }
  return { id: present.id, token, rememberMe: present.rememberMe, expiresAt: present.expiresAt };
}

/**
 * Keeps the proof of the caller's session for their browser, whose cookie holds `token` if it has
 * one. The caller must have shown that the session is that browser's. Another user's browser session
 * ends, with all that came from it, so that nobody stays signed in unseen.
 */
export async function keepBrowserSession(call: Call, token?: string): Promise<KeptBrowserSession> {
  const caller = signedInUser(call);

  const present = token ? await findBrowserSession(call, token) : null;
  if (present && present.userId !== caller.user.id) {
    // The other account's history must not name the caller.
    await endBrowserSession({ ...call, actor: anonymous }, present, 'replaced');
  }

  return transaction(call, async (tx) => {
    const user = await lockUser(tx, caller.user.id);
    await recheckCredential(tx);

    const session = await tx.db.em.findOneOrFail(Session, caller.session.id);
    const kept = await keepProof(tx, user, session, token);
    await tx.db.em.nativeUpdate(Session, session.id, { browserSessionId: kept.id });
    return kept;
  });
}
