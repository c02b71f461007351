import { limitHolderAlone } from '../../core/budgets/limit-by-holder.ts';
import { signedInAs } from '../../core/call/actor-traits.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';
import { revokeSessions } from '../../core/sessions/end/revoke-sessions.ts';
import { readRefreshToken } from '../../core/sessions/refresh/refresh-token.ts';
import { notBeingEnded } from '../../core/sessions/session-filter.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { transaction } from '../../db/database.ts';
import { Session } from '../../db/entities/session.ts';
import { findPage, type Page, type PageRequest } from '../../db/queries/page.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { type EndSession, leaveApplication } from './leave-browser.ts';

/** A grant counts as a session only once its client has taken it up. */
const TAKEN_UP = { $or: [{ clientId: null }, { generation: { $gt: 0 } }] };

/** Lists a user's live sessions in all applications of the directory. Defaults to the caller. */
export function listSessions(
  call: Call,
  request: PageRequest,
  userId = signedInUser(call).user.id,
): Promise<Page<Session>> {
  const live = { userId, revokedAt: null, expiresAt: { $gt: call.clock.now() } };
  return findPage(request, (after, options) =>
    call.db.em.find(Session, { ...live, ...TAKEN_UP, ...notBeingEnded(), ...after }, options),
  );
}

export async function findCurrentSession({ actor, db }: Call): Promise<Session | null> {
  const signedIn = signedInAs(actor);
  return signedIn && db.em.findOne(Session, signedIn.session.id);
}

/** The caller must have shown that the session is theirs. Returns whether it ended anything. */
export function signOut(
  call: Call,
  id: string,
  end: EndSession = leaveApplication,
): Promise<boolean> {
  return end(call, { id, applicationId: call.application.id });
}

/**
 * Counts a sign-out that found nothing to end. No other is counted, so no budget can keep a session
 * alive. Without `sessionId`, it counts with all at the address that show no genuine token.
 */
export function limitEmptySignOut(call: Call, sessionId?: string): Promise<void> {
  return limitHolderAlone(call, 'refresh', sessionId);
}

export async function signOutEverywhere(call: Call): Promise<void> {
  await endSessions(call, { userId: signedInUser(call).user.id }, 'signed_out_everywhere');
}

export async function signOutEverywhereElse(call: Call): Promise<void> {
  const { user, session } = signedInUser(call);
  await endSessions(call, { userId: user.id, exceptId: session.id }, 'signed_out_elsewhere');
}

/** Throws NOT_FOUND for another user's session. Revoking a session twice succeeds. */
export async function revokeOwnSession(call: Call, id: string): Promise<void> {
  const own = { id, userId: signedInUser(call).user.id };
  if ((await call.db.em.count(Session, own)) === 0) throw notFound('session');

  await transaction(call, async (tx) => {
    await lockUser(tx, own.userId);
    await revokeSessions(tx, own, 'revoked_by_user');
  });
}

/**
 * Signs out by refresh token, for a frontend that has no valid access token. As in RFC 7009, an
 * invalid token is not an error.
 */
export async function revokeRefreshToken(
  call: Call,
  refreshToken: string,
  end: EndSession = leaveApplication,
): Promise<void> {
  const token = readRefreshToken(call.secrets, refreshToken);
  if (!token) return limitEmptySignOut(call);

  const { sessionId: id, family } = token;
  const own = { id, familyHash: hashToken(family), applicationId: call.application.id };
  if (!(await end(call, own))) await limitEmptySignOut(call, id);
}
