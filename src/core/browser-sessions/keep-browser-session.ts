import { LockMode } from '@mikro-orm/core';
import { transaction } from '../../db/database.ts';
import { BrowserSession } from '../../db/entities/browser-session.ts';
import { Session } from '../../db/entities/session.ts';
import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../platform/errors/errors.ts';
import { findDomainOfUser } from '../access/proven-domain.ts';
import { anonymous } from '../call/actor.ts';
import { type Call, signedInUser } from '../call/call.ts';
import { recheckCredential } from '../credentials/recheck-credential.ts';
import { recordEvent } from '../events/record-event.ts';
import { lockUser } from '../users/find-user.ts';
import { endBrowserSession } from './end-browser-session.ts';
import { findAnyBrowserSession, isOpen } from './find-browser-session.ts';

/** What the browser's cookie must hold from now on. */
export interface KeptBrowserSession {
  id: string;
  token: string;
  rememberMe: boolean;
  expiresAt: Date;
}

interface Keeping {
  /** What the browser's cookie holds now. */
  token?: string;
  /** Whether the session may begin a browser session. If not, it can only add to its own. */
  isFresh: boolean;
}

/** The caller, with the user and the session locked. */
interface Holder {
  user: User;
  session: Session;
  proof: Pick<
    BrowserSession,
    'method' | 'identitySpace' | 'amr' | 'mfa' | 'authTime' | 'connectionId'
  >;
}

function notFresh(): PosternError {
  return forbidden('SIGN_IN_NOT_FRESH', errorTexts.signInFirst());
}

/** Whatever ends sessions takes these locks in the same order, and a browser session's after them. */
async function lockHolder(tx: Call): Promise<Holder> {
  const caller = signedInUser(tx);
  const user = await lockUser(tx, caller.user.id);
  const domain = caller.session.method === 'SSO' ? await findDomainOfUser(tx, user) : null;
  const session = await tx.db.em.findOneOrFail(Session, caller.session.id, {
    lockMode: LockMode.PESSIMISTIC_WRITE,
  });
  await recheckCredential(tx);

  const { method, identitySpace = null, amr, mfa, authTime } = session;
  const connectionId = domain?.connectionId ?? null;
  return { user, session, proof: { method, identitySpace, amr, mfa, authTime, connectionId } };
}

/**
 * Starts the lifetimes anew, with a new token, so that a copy of the old cookie gains nothing. An
 * earlier browser session lends its `id`, so that signing out of all reaches its sessions too.
 */
async function begin(
  tx: Call,
  { user, session, proof }: Holder,
  id = newId(),
): Promise<KeptBrowserSession> {
  const token = randomToken();
  const { rememberMe, absoluteExpiresAt: expiresAt } = session;

  await tx.db.em.upsert(BrowserSession, {
    id,
    userId: user.id,
    tokenHash: hashToken(token),
    credentialsVersion: user.credentialsVersion,
    ...proof,
    rememberMe,
    signedInAt: session.createdAt,
    expiresAt,
    closedAt: null,
  });
  await recordEvent(tx, {
    type: 'browser_session.opened',
    userId: user.id,
    data: { browserSessionId: id, sessionId: session.id },
  });
  return { id, token, rememberMe, expiresAt };
}

/** Copies a step-up, or a second factor that another application asked for. */
async function strengthen(tx: Call, { proof }: Holder, parent: BrowserSession): Promise<void> {
  const isNewer = proof.authTime > parent.authTime;
  const addsFactor = proof.mfa && !parent.mfa && proof.authTime >= parent.authTime;
  if (isNewer || addsFactor) await tx.db.em.nativeUpdate(BrowserSession, parent.id, proof);
}

/** Returns the session's browser session, if it has one. Throws if that is over. */
async function lockParent(tx: Call, { user, session }: Holder): Promise<BrowserSession | null> {
  if (!session.browserSessionId) return null;

  const parent = await tx.db.em.findOneOrFail(BrowserSession, session.browserSessionId, {
    lockMode: LockMode.PESSIMISTIC_WRITE,
  });
  if (!isOpen(tx, parent, user)) throw notFresh();
  return parent;
}

async function keep(
  tx: Call,
  holder: Holder,
  { token, isFresh }: Keeping,
): Promise<KeptBrowserSession> {
  const { user, session } = holder;
  const parent = await lockParent(tx, holder);
  const present = await findAnyBrowserSession(tx, token);

  if (token && parent && parent.id === present?.id) {
    await strengthen(tx, holder, parent);
    return { ...parent, token };
  }
  if (!isFresh) throw notFresh();

  if (token && present?.userId === user.id) {
    const hasNewerProof = isOpen(tx, present, user) && present.authTime >= session.authTime;
    return hasNewerProof ? { ...present, token } : begin(tx, holder, present.id);
  }

  // With a parent, the page is repeating a request whose answer, with the cookie, was lost.
  if (parent && parent.signedInAt > session.createdAt) throw notFresh();
  return begin(tx, holder, parent?.id);
}

/**
 * Keeps the proof of the caller's session for their browser. The caller must have shown that the
 * session is that browser's. Another user's browser session ends, with all that came from it, so that
 * nobody stays signed in unseen.
 */
export async function keepBrowserSession(
  call: Call,
  keeping: Keeping,
): Promise<KeptBrowserSession> {
  const present = keeping.isFresh ? await findAnyBrowserSession(call, keeping.token) : null;
  if (present && present.userId !== signedInUser(call).user.id) {
    // The other account's history must not name the caller.
    await endBrowserSession({ ...call, actor: anonymous }, present, 'replaced');
  }

  return transaction(call, async (tx) => {
    const holder = await lockHolder(tx);
    const kept = await keep(tx, holder, keeping);
    await tx.db.em.nativeUpdate(Session, holder.session.id, { browserSessionId: kept.id });
    return kept;
  });
}
