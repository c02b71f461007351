import { LockMode } from '@mikro-orm/core';
import { Session } from '../../db/entities/session.ts';
import { addSeconds } from '../../platform/clock.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { invalidToken } from '../../platform/errors/errors.ts';
import { type Call, signedInUser } from '../call/call.ts';
import { issueAccess } from './access-token.ts';
import { earlier, lifetimesOf } from './lifetimes.ts';
import { type RefreshToken, readRefreshToken, writeSuccessor } from './refresh/refresh-token.ts';
import { notBeingEnded } from './session-filter.ts';
import type { SignedIn } from './signed-in.ts';

/** Locks the live session of which this is the newest refresh token. */
function lockSession(tx: Call, token: RefreshToken): Promise<Session | null> {
  const where = {
    id: token.sessionId,
    applicationId: tx.application.id,
    familyHash: hashToken(token.family),
    generation: token.generation,
    revokedAt: null,
    expiresAt: { $gt: tx.clock.now() },
    ...notBeingEnded(),
  };
  return tx.db.em.findOne(Session, where, { lockMode: LockMode.PESSIMISTIC_WRITE });
}

/** Makes the caller's session end in `seconds`, unless its next holder takes it up by then. */
export async function releaseSession(
  tx: Call,
  refreshToken: string,
  seconds: number,
): Promise<Session> {
  const token = readRefreshToken(tx.secrets, refreshToken);
  const session = token && (await lockSession(tx, token));
  if (session?.id !== signedInUser(tx).session.id) throw invalidToken('session');

  const expiresAt = earlier(addSeconds(tx.clock.now(), seconds), session.expiresAt);
  await tx.db.em.nativeUpdate(Session, session.id, { expiresAt });
  return session;
}

/**
 * Gives a released session to its next holder. The refresh token is rotated within its family, so a
 * replay of an earlier one still ends the session. Only `signIn` may call this.
 */
export async function takeUpSession(
  tx: Call,
  refreshToken: string,
  deviceId: string | null,
): Promise<SignedIn> {
  const token = readRefreshToken(tx.secrets, refreshToken, tx.client?.id);
  const session = token && (await lockSession(tx, token));
  if (!token || !session) throw invalidToken('attempt');

  const { idle } = lifetimesOf(tx.application.policy, session.rememberMe);
  const now = tx.clock.now();

  await tx.db.em.nativeUpdate(Session, session.id, {
    generation: token.generation + 1,
    deviceId,
    keepable: false,
    rotationKeyHash: null,
    lastUsedAt: now,
    expiresAt: earlier(addSeconds(now, idle), session.absoluteExpiresAt),
  });
  return {
    __typename: 'SignedIn',
    ...(await issueAccess(tx, session.id)),
    refreshToken: writeSuccessor(tx.secrets, token),
  };
}
