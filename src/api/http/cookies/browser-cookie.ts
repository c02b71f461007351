import {
  findBrowserSession,
  type OpenBrowserSession,
} from '../../../core/browser-sessions/find-browser-session.ts';
import type { KeptBrowserSession } from '../../../core/browser-sessions/keep-browser-session.ts';
import { renewBrowserToken } from '../../../core/browser-sessions/renew-browser-token.ts';
import type { Call } from '../../../core/call/call.ts';
import { cookieValues } from '../cookie-values.ts';
import type { HttpCall } from '../http-call.ts';

const isHttps = ({ config }: Call) => config.publicUrl.startsWith('https:');

/** Browsers let no other host set a cookie with this prefix, so a sibling cannot plant its own. */
function browserCookieName(call: Call): string {
  return `${isHttps(call) ? '__Host-' : ''}postern_browser_${call.application.directoryId}`;
}

function writeBrowserCookie(call: HttpCall, value: string, maxAge?: number): void {
  const name = browserCookieName(call);
  const secure = isHttps(call);
  const options = { path: '/', httpOnly: true, sameSite: 'lax', secure, maxAge } as const;

  call.reply.setCookie(name, value, options);
  const header = call.reply.server.serializeCookie(name, value, options);
  call.trail?.cookiesSet.push({ name, value, header });
}

/** Postern sets one such cookie. With several, there is no telling which is the person's own. */
export function readBrowserToken(call: HttpCall): string | undefined {
  const name = browserCookieName(call);
  const values = cookieValues(call.request, name);

  if (call.trail) call.trail.cookiesRead[name] = values.join(';');
  return values.length === 1 ? values[0] : undefined;
}

export function readBrowserSession(call: HttpCall): Promise<OpenBrowserSession | null> {
  return findBrowserSession(call, readBrowserToken(call));
}

export function setBrowserCookie(call: HttpCall, kept: KeptBrowserSession): void {
  const seconds = Math.floor((kept.expiresAt.getTime() - call.clock.now().getTime()) / 1000);
  writeBrowserCookie(call, kept.token, kept.rememberMe ? seconds : undefined);
}

/**
 * Gives this browser a new cookie. Call it before a change that signs out every other browser, so
 * that anyone who has copied the old cookie is signed out too.
 */
export async function renewBrowserCookie(call: HttpCall): Promise<void> {
  const renewed = await renewBrowserToken(call, readBrowserToken(call));
  if (renewed) setBrowserCookie(call, renewed);
}

export function clearBrowserCookie(call: HttpCall): void {
  writeBrowserCookie(call, '', 0);
}
