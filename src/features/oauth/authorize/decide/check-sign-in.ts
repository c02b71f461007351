import type { OpenBrowserSession } from '../../../../core/browser-sessions/find-browser-session.ts';
import type { Call } from '../../../../core/call/call.ts';
import { addSeconds } from '../../../../platform/clock.ts';
import type { AuthorizationRequest } from '../request.ts';
import type { Pause, Step } from './step.ts';

type SignInNeeded = Extract<Pause, { __typename: 'SignInNeeded' }>;

export function signInNeeded(reason: SignInNeeded['reason']): SignInNeeded {
  return { __typename: 'SignInNeeded', reason, error: 'login_required' };
}

function signedInFor(request: AuthorizationRequest, browser: OpenBrowserSession): boolean {
  return browser.authTime.getTime() > request.startedAt;
}

/** A sign-in that was made for the request is never too old for it, or `max_age=0` would loop. */
export function isTooOld(
  { clock }: Call,
  request: AuthorizationRequest,
  browser: OpenBrowserSession,
): boolean {
  if (request.maxAge === undefined || signedInFor(request, browser)) return false;
  return addSeconds(browser.authTime, request.maxAge) <= clock.now();
}

export const checkHintedUser: Step = (_, { request, browser }) =>
  request.userId && request.userId !== browser.userId ? signInNeeded('OTHER_ACCOUNT') : undefined;

export const checkAge: Step = (call, { request, browser }) =>
  isTooOld(call, request, browser) ? signInNeeded('TOO_OLD') : undefined;

/**
 * Asks which account to use if the client wants that, unless the person has only just signed in.
 * It also asks when the answers were given for another account, as those of a stale tab may be.
 */
export const confirmAccount: Step = (_, { request, browser, answers, terms }) => {
  const isWanted =
    terms.alwaysAsks === 'account' ||
    request.prompt.includes('select_account') ||
    request.prompt.includes('create');

  const isSettled = answers.userId
    ? answers.userId === browser.userId
    : !isWanted || signedInFor(request, browser);
  if (isSettled) return undefined;

  const error = 'account_selection_required';
  return { __typename: 'AccountChoiceNeeded', account: browser.user, error };
};
