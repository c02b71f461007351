import type { OpenBrowserSession } from '../../../../core/browser-sessions/find-browser-session.ts';
import type { Call } from '../../../../core/call/call.ts';
import type { Flow } from '../flow.ts';
import { checkOrganization } from './check-organization.ts';
import { checkAge, checkHintedUser, confirmAccount, signInNeeded } from './check-sign-in.ts';
import { chooseOrganization } from './choose-organization.ts';
import { requireConsent } from './consent.ts';
import { type Deliver, giveGrant } from './give-grant.ts';
import { requireSecondFactor } from './require-second-factor.ts';
import type { Answers, Attempt, Pause, Step, Terms } from './step.ts';

const steps: Step[] = [
  checkHintedUser,
  confirmAccount,
  checkAge,
  chooseOrganization,
  checkOrganization,
  requireSecondFactor,
  requireConsent,
];

interface Visit {
  terms: Terms;
  browser: OpenBrowserSession | null;
  answers: Answers;
}

/**
 * Takes a request as far as it can go. The steps run from the start each time, whether the browser
 * has just arrived or the person has answered a screen. They decide only what to ask: `signIn` then
 * decides whether there is a grant.
 */
export async function decide<Result>(
  call: Call,
  flow: Flow,
  { terms, browser, answers }: Visit,
  deliver: Deliver<Result>,
): Promise<Result | Pause> {
  if (!browser) return signInNeeded('SIGNED_OUT');
  await call.rateLimits.spend('authorizePerUser', browser.userId);

  const forClient = { ...call, client: flow.client };
  const unsettled = { organization: null, mayChooseOrganization: false };
  const attempt: Attempt = { ...flow, terms, browser, answers, ...unsettled };

  for (const step of steps) {
    const pause = await step(forClient, attempt);
    if (pause) return pause;
  }
  return giveGrant(forClient, attempt, deliver);
}
