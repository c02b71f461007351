import { Session } from '../../../db/entities/session.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { invalidToken, PosternError, withDetails } from '../../../platform/errors/errors.ts';
import { limitHolderAlone } from '../../budgets/limit-by-holder.ts';
import { spendWithReserve } from '../../budgets/spend-with-reserve.ts';
import type { UserActor } from '../../call/actor.ts';
import { type Call, limitByIp } from '../../call/call.ts';
import { hasCustomClaims } from '../../claims/custom-claims.ts';
import { hookOf } from '../../hooks/question.ts';
import { isConfidential } from '../../oauth/clients.ts';
import { signAccessToken } from '../access-token.ts';
import { claimsOf } from '../claims.ts';
import { revokeSessions } from '../end/revoke-sessions.ts';
import { findTokenHolder } from '../read-sessions.ts';
import type { SignedIn } from '../signed-in.ts';
import { claimsAtRefresh, type Narrow } from './claims-at-refresh.ts';
import { explainEnd } from './explain-end.ts';
import { type RefreshToken, readRefreshToken, writeSuccessor } from './refresh-token.ts';
import { rotateRefreshToken, rotationKeyHash } from './rotate-refresh-token.ts';

export async function endForReuse(call: Call, sessionId: string): Promise<never> {
  await revokeSessions(call, { id: sessionId }, 'refresh_token_reused');
  throw new PosternError('REFRESH_TOKEN_REUSED', errorTexts.sessionReused());
}

/**
 * Handles a refresh token that was already used. Two tabs, or a retry after a lost response, may
 * send the same token twice. They get the same successor if it is still unused, and the request is
 * within the grace period or repeats the Idempotency-Key. Any other replay means that two parties
 * have the token family, so the session is revoked. The grace is judged by when the request arrived,
 * since it may have waited for a hook since.
 */
async function acceptReplay(call: Call, token: RefreshToken, arrivedAt: Date): Promise<Date> {
  const session = await call.db.em.findOne(Session, {
    id: token.sessionId,
    familyHash: hashToken(token.family),
    revokedAt: null,
  });
  if (!session) throw invalidToken('session');

  const grace = call.config.refreshGrace;
  const inGrace = grace > 0 && arrivedAt <= addSeconds(session.lastUsedAt, grace);
  const retried = !!session.rotationKeyHash && session.rotationKeyHash === rotationKeyHash(call);
  if (session.generation === token.generation + 1 && (inGrace || retried)) {
    await limitHolderAlone(call, 'refresh', session.id);
    return session.expiresAt;
  }

  return endForReuse(call, session.id);
}

async function isUsed({ db }: Call, token: RefreshToken): Promise<boolean> {
  const movedOn = { id: token.sessionId, generation: { $gt: token.generation } };
  return (await db.em.count(Session, movedOn)) > 0;
}

/**
 * Rotates the token under the rate limits, unless `prepare` refuses, which leaves it unused. A replay
 * is still detected after a refusal, so an attacker cannot hide one by using up the budget.
 */
async function rotateWithinBudget(
  call: Call,
  token: RefreshToken,
  holder: UserActor,
  prepare?: () => Promise<unknown>,
): Promise<Date | null> {
  try {
    await spendWithReserve(call, {
      budget: { name: 'refreshPerUser', key: holder.user.id },
      spender: token.sessionId,
      field: 'refreshSession',
      reserveFor: 'bystander',
    });
    // This comes last, so that one user can take no more of it than their own budget.
    // A server that refreshes for all its users has a budget of its own instead.
    if (!(call.client && isConfidential(call.client))) await limitByIp(call, 'refresh');
    // A replay is judged at once, and does not wait for a hook.
    if (hookOf(call, 'BEFORE_TOKEN') && (await isUsed(call, token))) return null;
    if (prepare) await prepare();
  } catch (refusal) {
    if (await isUsed(call, token)) return null;
    throw refusal;
  }
  return rotateRefreshToken(call, token, holder);
}

function once<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => {
    result ??= work();
    return result;
  };
}

/** `narrow` may give the new access token less than the session has, or throw before any change. */
export async function refreshSession(
  call: Call,
  refreshToken: string,
  narrow?: Narrow,
): Promise<SignedIn> {
  const arrivedAt = call.clock.now();
  const token = readRefreshToken(call.secrets, refreshToken, call.client?.id);
  const found = token && (await findTokenHolder(call, token.sessionId));
  if (!token || !found) {
    await limitHolderAlone(call, 'refresh', token?.sessionId);
    const sessionEnd = token ? await explainEnd(call, token) : undefined;
    throw withDetails(invalidToken('session'), sessionEnd ? { sessionEnd } : {});
  }

  const holder = narrow ? await narrow(found) : found;
  const custom = hasCustomClaims(call)
    ? once(() => claimsAtRefresh(call, holder, narrow))
    : undefined;
  const expiresAt =
    (await rotateWithinBudget(call, token, found, custom)) ??
    (await acceptReplay(call, token, arrivedAt));
  const claims = custom ? await custom() : claimsOf(call, holder);
  const actor = { ...holder, session: { ...holder.session, expiresAt } };

  return {
    __typename: 'SignedIn',
    ...(await signAccessToken(call, claims, expiresAt)),
    actor,
    refreshToken: writeSuccessor(call.secrets, token),
  };
}
