// A server that renders pages cannot tell whether its Set-Cookie will arrive. So it rotates a refresh
// token in two steps: one renewal offers the successor, and the old token is spent only when a later
// renewal shows that the browser has the new one.
import { transaction } from '../../../db/database.ts';
import { Session } from '../../../db/entities/session.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { hasCustomClaims } from '../../claims/custom-claims.ts';
import { type IssuedAccess, signAccessToken } from '../access-token.ts';
import { claimsOf } from '../claims.ts';
import { earlier, lifetimesOf } from '../lifetimes.ts';
import { findTokenHolder, type TokenHolder } from '../read-sessions.ts';
import { claimsAtRefresh } from './claims-at-refresh.ts';
import { checkSoleHolder, type Offer, offerSuccessor, takenUpMark } from './offers.ts';
import { readRefreshToken } from './refresh-token.ts';
import { rotateRefreshToken } from './rotate-refresh-token.ts';

export interface Renewal extends IssuedAccess {
  /** The next refresh token, if one is due. It takes over when it is first presented. */
  offer?: Offer;
}

/** A token that was rotated a moment ago gets no successor, or parallel requests would never settle. */
function isSuccessorDue({ application, config, clock }: Call, session: Session): boolean {
  const { idle } = lifetimesOf(application.policy, session.rememberMe);
  const accessTtl = application.policy.accessTokenTtl ?? config.accessTokenTtl;
  return clock.now() >= addSeconds(session.lastUsedAt, Math.min(accessTtl, idle) / 2);
}

/** An offer is a use of the session too. It leaves `lastUsedAt`, from which the grace is counted. */
async function keepAlive(call: Call, session: Session): Promise<Date> {
  const { idle } = lifetimesOf(call.application.policy, session.rememberMe);
  const expiresAt = earlier(addSeconds(call.clock.now(), idle), session.absoluteExpiresAt);

  const where = { id: session.id, generation: session.generation, revokedAt: null };
  await transaction(call, (tx) => tx.db.em.nativeUpdate(Session, where, { expiresAt }));
  return expiresAt;
}

async function issue(call: Call, holder: TokenHolder, expiresAt?: Date | null) {
  const actor = expiresAt ? { ...holder, session: { ...holder.session, expiresAt } } : holder;
  const claims = hasCustomClaims(call) ? await claimsAtRefresh(call, actor) : claimsOf(call, actor);
  return { ...(await signAccessToken(call, claims, actor.session.expiresAt)), actor };
}

/**
 * Gives an access token for a refresh token. It is safe to repeat, and its answer may be lost.
 * `tags` are those of the offers by which the browser has that token, or `['']` if there was none.
 */
export async function renewAccess(
  call: Call,
  refreshToken: string,
  tags: string[],
): Promise<Renewal> {
  const token = readRefreshToken(call.secrets, refreshToken);
  const holder = token && (await findTokenHolder(call, token.sessionId));
  if (!token || !holder) throw invalidToken('session');

  const familyHash = hashToken(token.family);
  const session = await call.db.em.findOne(Session, { id: token.sessionId, familyHash });
  if (!session) throw invalidToken('session');

  // This comes before the budget, so that a thief cannot hide a replay by using that up.
  await checkSoleHolder(call, session, token, tags);
  await call.rateLimits.spend('renewal', session.id);

  if (token.generation > session.generation) {
    const predecessor = { ...token, generation: token.generation - 1 };
    const mark = takenUpMark(tags[0] ?? '');
    return issue(call, holder, await rotateRefreshToken(call, predecessor, holder, mark));
  }
  if (token.generation < session.generation || !isSuccessorDue(call, session)) {
    return issue(call, holder);
  }

  const access = await issue(call, holder, await keepAlive(call, session));
  return { ...access, offer: offerSuccessor(call, token) };
}
