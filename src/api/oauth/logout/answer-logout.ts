import { withParameters } from '../../../core/applications/redirect-url.ts';
import { recordRefusal } from '../../../core/events/record-refusal.ts';
import { countedIdOf } from '../../../core/oauth/clients.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import {
  findSignedInBrowser,
  hasGrantToEnd,
  needsNoConfirmation,
  signOutOfAll,
  signOutOfClient,
} from '../../../features/oauth/logout/sign-out.ts';
import { safeEqual } from '../../../platform/crypto/tokens.ts';
import { clearBrowserCookie, readBrowserToken } from '../../http/cookies/browser-cookie.ts';
import type { HttpCall } from '../../http/http-call.ts';
import type { Page } from '../../pages/layout/send-page.ts';
import { confirmationPage, faultPage, type Situation, signedOutPage } from './logout-pages.ts';

export interface Visit extends Situation {
  call: HttpCall;
  /** The request, as it passes from one step to the next. */
  sealed: string;
}

/** A page to show, or a URL to send the browser to. */
export type Outcome = Page | string;

/** The token depends on the browser session, so a stale tab cannot sign the next person out. */
function csrfTokenOf({ call, browser, sealed }: Visit): string {
  return call.secrets.keyedHash('logout', `${browser?.id} ${sealed}`);
}

/** Starts the request again as a GET, which carries the Lax cookie that a cross-site POST lacks. */
export function restart({ call, sealed }: Pick<Visit, 'call' | 'sealed'>): string {
  return withParameters(endpointUrl(call.config, 'logout'), { request: sealed });
}

async function finish(visit: Visit): Promise<Outcome> {
  const { call, logout } = visit;
  const browser = await findSignedInBrowser(call, readBrowserToken(call));
  if (visit.browser && !browser) clearBrowserCookie(call);

  return logout.returnUrl ?? signedOutPage({ ...visit, browser });
}

export async function beginLogout(visit: Visit): Promise<Outcome> {
  const { call, logout, browser, sealed } = visit;
  const { client, fault, returnUrl } = logout;

  if (fault) {
    const data = { reason: fault, clientId: countedIdOf(client) };
    await recordRefusal(call, { type: 'grant.logout_refused', data });
  }

  if (browser && needsNoConfirmation(logout, browser)) {
    await signOutOfAll(call, logout, browser);
    return finish(visit);
  }
  if (browser || (client && (await hasGrantToEnd(call, logout)))) {
    return confirmationPage(visit, { request: sealed, csrf: csrfTokenOf(visit) });
  }
  if (fault) return faultPage(call, fault);

  // Anyone may have registered any other client, and would then have an open redirect.
  return returnUrl && client?.source === 'OPERATOR' ? returnUrl : signedOutPage(visit);
}

export async function confirmLogout(
  visit: Visit,
  { choice, csrf }: { choice: 'all' | 'client'; csrf: string },
): Promise<Outcome> {
  const { call, logout, browser } = visit;

  // The CSRF token of a browser without a cookie is no secret, and a cross-site POST arrives
  // without the cookie. So a request that has nothing to end starts again, and signs nobody out.
  const hasSomethingToEnd = browser !== null || (await hasGrantToEnd(call, logout));
  if (!hasSomethingToEnd || !safeEqual(csrf, csrfTokenOf(visit))) return restart(visit);

  if (browser && choice === 'all') await signOutOfAll(call, logout, browser);
  else await signOutOfClient(call, logout, browser);
  return finish(visit);
}
