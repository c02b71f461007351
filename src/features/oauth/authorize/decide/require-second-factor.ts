import type { Call } from '../../../../core/call/call.ts';
import { confirmedFactors } from '../../../../core/factors/find-factors.ts';
import type { Attempt, Pause, Step } from './step.ts';

export async function secondFactorNeeded(call: Call, attempt: Attempt): Promise<Pause> {
  const { browser, organization } = attempt;

  return {
    __typename: 'SecondFactorNeeded',
    needsSetup: (await confirmedFactors(call, browser.userId)).length === 0,
    organization: organization?.requireMfa ? organization : null,
    error: 'interaction_required',
  };
}

/**
 * Asks for the second factor that the client wants, for which a trusted browser does not count.
 * `signIn` enforces the organization's too, but only after the person would have consented.
 */
export const requireSecondFactor: Step = (call, attempt) => {
  const { request, browser, organization } = attempt;
  const isNeeded = request.needsMfa || organization?.requireMfa;

  return isNeeded && !browser.mfa ? secondFactorNeeded(call, attempt) : undefined;
};
