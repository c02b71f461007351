import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import { findObstacle, hasSignedOut } from '../../../core/browser-sessions/find-obstacle.ts';
import type { Call } from '../../../core/call/call.ts';

type Status = 'READY' | 'SIGNED_OUT' | 'TOO_OLD' | 'METHOD_NOT_ALLOWED' | 'NOT_REUSED';

/** Tells the page what to show. It decides nothing: `signIn` does, when the session is continued. */
export async function statusOf(call: Call, browser: OpenBrowserSession): Promise<Status> {
  const obstacle = await findObstacle(call, browser);
  return obstacle ?? ((await hasSignedOut(call, browser)) ? 'SIGNED_OUT' : 'READY');
}
