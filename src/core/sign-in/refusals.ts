import { afterFailure } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { hasCode, PosternError } from '../../platform/errors/errors.ts';
import { withEvenTiming } from '../../platform/passwords/even-timing.ts';
import type { SignInMethod } from '../applications/sign-in-methods.ts';
import { type Call, limitByIp } from '../call/call.ts';
import { recordRefusal } from '../events/record-refusal.ts';
import { findUserByEmail } from '../users/find-user.ts';

/** Who tried to sign in, and how, as far as that is known. */
export interface Claimant {
  userId?: string | null;
  method?: SignInMethod;
}

/** The event names no organization, since the caller could name any, and its members would see it. */
export function recordRefusedSignIn(
  call: Call,
  { userId, method }: Claimant,
  cause: string,
): Promise<void> {
  return recordRefusal(call, { type: 'user.sign_in_refused', userId, data: { cause, method } });
}

/** A refusal is the caller's answer whether or not it can be recorded. */
function warnOfLostEvent({ log }: Call): (err: unknown) => void {
  return (err) => {
    if (!hasCode(err, 'RATE_LIMITED')) log.warn({ err }, 'A refused sign-in went unrecorded');
  };
}

/**
 * Returns `error`, to be thrown inside a transaction. If it is a refusal, it is recorded once that
 * transaction has been rolled back, which would otherwise take the event with it.
 */
export function asRefusedSignIn(tx: Call, claimant: Claimant, error: unknown): unknown {
  if (!(error instanceof PosternError) || error.code === 'UNAVAILABLE') return error;

  async function record(call: Call, cause: string): Promise<void> {
    // The rollback may have undone the sign-up that made this user.
    const exists = claimant.userId && (await call.db.em.count(User, claimant.userId)) > 0;
    await recordRefusedSignIn(call, exists ? claimant : { method: claimant.method }, cause);
  }

  const cause = error.details.reason ?? error.code;
  return afterFailure(error, (db) => record({ ...tx, db }, cause).catch(warnOfLostEvent(tx)));
}

/**
 * Runs a sign-in, and records it if a rate limit refuses it. That takes the same time whether or
 * not `claimant` has an account. It has a budget of its own, beyond which a flood is turned away
 * with no work at all.
 */
export async function recordingRateLimits<Result>(
  call: Call,
  claimant: Claimant | (() => Promise<Claimant>),
  attempt: () => Promise<Result>,
): Promise<Result> {
  async function record(): Promise<void> {
    await limitByIp(call, 'rateLimitEvent');
    await withEvenTiming(call, async () => {
      const found = typeof claimant === 'function' ? await claimant() : claimant;
      await recordRefusedSignIn(call, found, 'RATE_LIMITED');
    });
  }

  try {
    return await attempt();
  } catch (error) {
    if (hasCode(error, 'RATE_LIMITED')) await record().catch(warnOfLostEvent(call));
    throw error;
  }
}

export async function claimantAt(
  call: Call,
  email: string,
  method: SignInMethod,
): Promise<Claimant> {
  return { userId: (await findUserByEmail(call, email))?.id, method };
}

/** Returns the claimant that a token names, or an unknown one if `reading` finds it invalid. */
export function claimantIn(reading: Promise<Claimant>): Promise<Claimant> {
  return reading.catch((error: unknown) => {
    if (hasCode(error, 'INVALID_TOKEN')) return {};
    throw error;
  });
}
