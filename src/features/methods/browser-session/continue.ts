import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import { limitByHolder } from '../../../core/budgets/limit-by-holder.ts';
import { anonymous } from '../../../core/call/actor.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { reuseProof } from '../../../core/sign-in/reuse-proof.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { signInAgain } from '../../../core/sign-in/steps/check-browser-session.ts';

/** Signs in to the call's application with the proof that the browser session keeps. */
export async function continueBrowserSession(
  caller: Call,
  browser: OpenBrowserSession | null,
  shownUserId?: string | null,
): Promise<SignInResult> {
  // The cookies may hold another account's session, which this one's history must not name.
  const call = { ...caller, actor: anonymous };
  const limit = () =>
    limitByHolder(call, 'signIn', browser ? `${browser.id}:${call.application.id}` : undefined);

  if (!browser || browser.userId !== (shownUserId ?? browser.userId)) {
    await limit();
    throw signInAgain();
  }

  const proof = reuseProof(browser);
  await recordingRateLimits(call, proof, limit);
  return signIn(call, proof);
}
