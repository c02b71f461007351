import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import { reuseProof } from '../../../core/browser-sessions/reuse-proof.ts';
import type { Call } from '../../../core/call/call.ts';
import { beganHere, isTooOld } from '../../../core/sign-in/steps/check-browser-session.ts';

type Status = 'READY' | 'SIGNED_OUT' | 'TOO_OLD' | 'METHOD_NOT_ALLOWED' | 'NOT_REUSED';

/** Whether the browser has no session in the application, and its last one did not merely run out. */
export async function hasSignedOut(call: Call, browser: OpenBrowserSession): Promise<boolean> {
  // A live session ends in the future, so it comes first.
  const last = await call.db.kysely
    .selectFrom('sessions')
    .select('revokedAt')
    .where('browserSessionId', '=', browser.id)
    .where('applicationId', '=', call.application.id)
    .where('clientId', 'is', null)
    .orderBy((eb) => eb.fn.coalesce('revokedAt', 'expiresAt'), 'desc')
    .limit(1)
    .executeTakeFirst();
  return last?.revokedAt != null && last.revokedAt >= browser.signedInAt;
}

/** Tells the page what to show. It decides nothing: `signIn` does, when the session is continued. */
export async function statusOf(call: Call, browser: OpenBrowserSession): Promise<Status> {
  const { id, signedInAt } = browser;
  const { reuseBrowserSession, methods } = call.application.policy;
  const isSignedOut = await hasSignedOut(call, browser);

  if (!reuseBrowserSession && (isSignedOut || !(await beganHere(call, id, signedInAt)))) {
    return 'NOT_REUSED';
  }
  if (!methods.includes(reuseProof(browser).method)) return 'METHOD_NOT_ALLOWED';
  if (await isTooOld(call, browser, signedInAt)) return 'TOO_OLD';
  return isSignedOut ? 'SIGNED_OUT' : 'READY';
}
