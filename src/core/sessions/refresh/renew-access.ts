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
import {
  checkInFlight,
  type HeldTokens,
  lacksOwnAccess,
  markOf,
  type Offer,
  offerSuccessor,
  standingOf,
} from './offers.ts';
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

/** Makes the token's claims before `change`, so that a hook's refusal leaves the session as it was. */
async function issue(call: Call, holder: TokenHolder, change?: () => Promise<Date | null>) {
  const claims = hasCustomClaims(call)
    ? await claimsAtRefresh(call, holder)
    : claimsOf(call, holder);
  const expiresAt = (await change?.()) ?? holder.session.expiresAt;

  const actor = { ...holder, session: { ...holder.session, expiresAt } };
  return { ...(await signAccessToken(call, claims, expiresAt)), actor };
}

/** Gives an access token for a refresh token. It is safe to repeat, and its answer may be lost. */
export async function renewAccess(call: Call, held: HeldTokens): Promise<Renewal> {
  const { token } = held;
  const holder = await findTokenHolder(call, token.sessionId);
  const where = { id: token.sessionId, familyHash: hashToken(token.family) };
  const session = holder && (await call.db.em.findOne(Session, where));
  if (!holder || !session) throw invalidToken('session');

  // This comes before the budget, so that a thief cannot hide a replay by using that up.
  const standing = standingOf(session, held);
  if (standing === 'spent') await checkInFlight(call, session, token);
  await call.rateLimits.spend('renewal', session.id);

  if (standing === 'next') {
    const predecessor = { ...token, generation: token.generation - 1 };
    const mark = markOf(token.offerTag);
    return issue(call, holder, () => rotateRefreshToken(call, predecessor, holder, mark));
  }
  if (standing === 'spent' || !isSuccessorDue(call, session)) return issue(call, holder);

  const access = await issue(call, holder, () => keepAlive(call, session));
  return lacksOwnAccess(session, held) ? access : { ...access, offer: offerSuccessor(call, held) };
}
