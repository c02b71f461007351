import { LockMode } from '@mikro-orm/core';
import { BrowserSession } from '../../../db/entities/browser-session.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { lifetimesOf } from '../../sessions/lifetimes.ts';
import type { Step } from '../step.ts';

export function signInAgain(): PosternError {
  return forbidden('BROWSER_SESSION_ENDED', errorTexts.signInFirst());
}

/**
 * When the browser last used the application, or else any. Use of another application must not
 * revive one that has been idle for longer than its own policy allows.
 */
async function lastUse(tx: Call, browserSessionId: string): Promise<Date | undefined> {
  const latest = await tx.db.kysely
    .selectFrom('sessions')
    .select('lastUsedAt')
    .where('browserSessionId', '=', browserSessionId)
    .orderBy((eb) => eb('applicationId', '=', tx.application.id), 'desc')
    .orderBy('lastUsedAt', 'desc')
    .limit(1)
    .executeTakeFirst();
  return latest?.lastUsedAt;
}

/** An application that opts out takes only a browser session that was signed in to for it. */
export async function beganHere(
  tx: Call,
  browserSessionId: string,
  signedInAt: Date,
): Promise<boolean> {
  const origin = await tx.db.kysely
    .selectFrom('sessions')
    .select('id')
    .where('browserSessionId', '=', browserSessionId)
    .where('applicationId', '=', tx.application.id)
    .where('createdAt', '=', signedInAt)
    .executeTakeFirst();
  return origin !== undefined;
}

/** Whether either of the application's lifetimes is over, counted for the browser as a whole. */
export async function isTooOld(
  tx: Call,
  browser: BrowserSession,
  signedInAt: Date,
): Promise<boolean> {
  const { idle, max } = lifetimesOf(tx.application.policy, browser.rememberMe);
  const now = tx.clock.now();
  const used = await lastUse(tx, browser.id);
  const idleSince = used && used > signedInAt ? used : signedInAt;
  return addSeconds(signedInAt, max) <= now || addSeconds(idleSince, idle) <= now;
}

/** Refuses a reused proof whose browser session has closed, or is too old for this application. */
export const checkBrowserSession: Step = async (tx, { proof }) => {
  if (!proof.reused) return undefined;

  const { policy } = tx.application;
  const now = tx.clock.now();
  const id = proof.reused.browserSessionId;
  const signedInAt = new Date(proof.reused.signedInAt);

  const open = { id, closedAt: null, expiresAt: { $gt: now } };
  const browser = await tx.db.em.findOne(BrowserSession, open, {
    lockMode: LockMode.PESSIMISTIC_READ,
  });
  if (!browser) throw signInAgain();
  if (!(policy.reuseBrowserSession || (await beganHere(tx, id, signedInAt)))) throw signInAgain();
  if (await isTooOld(tx, browser, signedInAt)) throw signInAgain();

  return undefined;
};
