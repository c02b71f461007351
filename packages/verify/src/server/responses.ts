import { withCookies } from '../cookies/relay-cookies.ts';
import type { VerifyError } from '../errors.ts';
import type { ServerSettings } from './settings.ts';

const MAX_RETURN_PATH_LENGTH = 2000;
const RETRY_SECONDS = '5';

/** Returns `returnTo` if it is a path of this app, and else `/`. Use it before any redirect. */
export function safeReturnPath(returnTo: unknown): string {
  const base = 'http://app.invalid';
  if (typeof returnTo !== 'string' || !returnTo.startsWith('/')) return '/';

  const url = URL.canParse(returnTo, base) ? new URL(returnTo, base) : undefined;
  const path = url?.origin === base ? url.pathname + url.search + url.hash : '/';
  // Resolving `/.//host` gives `//host`, which a browser would take for another site.
  return path.startsWith('//') || path.length > MAX_RETURN_PATH_LENGTH ? '/' : path;
}

export function signInPathFor({ signInPath }: ServerSettings, returnTo: string): string {
  return `${signInPath}?${new URLSearchParams({ returnTo: safeReturnPath(returnTo) })}`;
}

/** Whether a person is looking at the answer, and not a script. */
export function wantsPage({ headers }: Request): boolean {
  return headers.get('accept')?.includes('text/html') ?? false;
}

export function redirect(location: string, setCookies: string[] = []): Response {
  return withCookies(new Response(null, { status: 303, headers: { location } }), setCookies);
}

const escaped = (text: string) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A plain page that says what happened, with a link onwards. */
export function notice(status: number, message: string, label: string, href: string): Response {
  const html = `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(message)}</title>
<main style="font: 1rem/1.5 system-ui; max-width: 32rem; margin: 20vh auto; padding: 1rem">
<h1 style="font-size: 1.25rem">${escaped(message)}</h1>
<a href="${escaped(href)}">${escaped(label)}</a>
</main>`;
  const headers = { 'content-type': 'text/html; charset=utf-8' };
  return withCookies(new Response(html, { status, headers }), []);
}

function refusePage(settings: ServerSettings, request: Request, error: VerifyError): Response {
  const { pathname, search } = new URL(request.url);
  // A form's target cannot be returned to, since the browser would come back with a GET.
  const here = request.method === 'GET' ? safeReturnPath(pathname + search) : '/';

  if (error.code === 'UNAUTHENTICATED' || error.code === 'TOKEN_EXPIRED') {
    return redirect(settings.originOf(request) + signInPathFor(settings, here));
  }
  if (error.code === 'UNAVAILABLE') return notice(503, error.message, 'Try again', here);
  return notice(403, error.message, 'Go to the start page', '/');
}

/** An error in the shape of Postern's own, which @postern/client knows how to act on. */
export function refuseScript({ message, extensions, status, code }: VerifyError): Response {
  const response = Response.json({ errors: [{ message, extensions }] }, { status });
  const problem = code === 'STEP_UP_REQUIRED' ? ' error="insufficient_user_authentication"' : '';

  if (status === 401) response.headers.set('www-authenticate', `Bearer${problem}`);
  if (status === 503) response.headers.set('retry-after', RETRY_SECONDS);
  return withCookies(response, []);
}

/** Sends a person who is signed out to sign in, and answers anyone else with 401, 403 or 503. */
export function refuse(settings: ServerSettings, request: Request, error: VerifyError): Response {
  return wantsPage(request) ? refusePage(settings, request, error) : refuseScript(error);
}
