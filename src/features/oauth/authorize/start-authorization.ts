import type { OpenBrowserSession } from '../../../core/browser-sessions/find-browser-session.ts';
import type { Call } from '../../../core/call/call.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { decide } from './decide/decide.ts';
import type { Pause } from './decide/step.ts';
import { redirectTerms, respondWithCode } from './endings/redirect-ending.ts';
import { type Flow, sendToLogin } from './flow.ts';
import type { RedirectRequest } from './request.ts';
import type { AuthorizationResponse } from './response.ts';

const silentFailures: Record<Pause['__typename'], string> = {
  SignInNeeded: untranslated('The user is not signed in as this request needs.'),
  AccountChoiceNeeded: untranslated('The user must confirm their account.'),
  OrganizationChoiceNeeded: untranslated('The user must choose an organization.'),
  OrganizationRefused: untranslated('The user cannot use this client in that organization.'),
  SecondFactorNeeded: untranslated('The user must show a second factor.'),
  ConsentNeeded: untranslated('The user must consent.'),
};

/**
 * Answers a request at once if there is nothing to ask, and otherwise returns the URL of `/login`.
 * With `prompt=none` it throws instead.
 */
export async function startAuthorization(
  call: Call,
  flow: Flow<RedirectRequest>,
  browser: OpenBrowserSession | null,
): Promise<AuthorizationResponse | string> {
  const { request } = flow;
  const visit = { terms: redirectTerms(flow, request.ending), browser, answers: {} };

  const result = await decide(call, flow, visit, (tx, pending) =>
    respondWithCode(tx, request.ending, pending),
  );
  if (!('__typename' in result)) return result;
  if (!request.prompt.includes('none')) return sendToLogin(call, request);

  throw new OAuthError(result.error, silentFailures[result.__typename]);
}
