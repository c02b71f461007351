import { BrowserSession } from '../../../db/entities/browser-session.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../../platform/errors/errors.ts';
import { isOpen } from '../../browser-sessions/find-browser-session.ts';
import { findObstacle } from '../../browser-sessions/find-obstacle.ts';
import { lifetimesOf } from '../../sessions/lifetimes.ts';
import type { Step } from '../step.ts';

export function signInAgain(): PosternError {
  return forbidden('BROWSER_SESSION_ENDED', errorTexts.signInFirst());
}

/**
 * Refuses a reused proof whose browser session has closed, holds another sign-in by now, or does not
 * suit this application. It takes no lock: whatever ends a browser session together with its sessions
 * holds the user's, and a lock taken here would come before those on the domain and the membership.
 */
export const checkBrowserSession: Step = async (tx, { user, proof }) => {
  if (!proof.reused) return undefined;

  const signedInAt = new Date(proof.reused.signedInAt);
  const id = proof.reused.browserSessionId;
  const browser = await tx.db.em.findOne(BrowserSession, { id, signedInAt });
  if (!browser || !isOpen(tx, browser, user)) throw signInAgain();
  if (await findObstacle(tx, browser)) throw signInAgain();

  // A grant that outlasts the browser has the remembered lifetimes, which may be the shorter ones.
  const { max } = lifetimesOf(tx.application.policy, true);
  if (proof.grant?.detached && addSeconds(signedInAt, max) <= tx.clock.now()) throw signInAgain();

  return undefined;
};
