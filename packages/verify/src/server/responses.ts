import { withCookies } from '../cookies/relay-cookies.ts';
import type { VerifyError } from '../errors.ts';
import { noticePage } from './notice-page.ts';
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

/** Returns where a person can put the error right by signing in, or null if that would not help. */
export function signInCuring(
  settings: ServerSettings,
  { code, requirement }: VerifyError,
  returnTo: string,
): string | null {
  const path = signInPathFor(settings, returnTo);
  if (code === 'UNAUTHENTICATED' || code === 'TOKEN_EXPIRED') return path;
  return code === 'STEP_UP_REQUIRED' && requirement.maxAge ? `${path}&prompt=login` : null;
}

function refusePage(settings: ServerSettings, request: Request, error: VerifyError): Response {
  const { pathname, search } = new URL(request.url);
  // A form's target cannot be returned to, since the browser would come back with a GET.
  const here = request.method === 'GET' ? safeReturnPath(pathname + search) : '/';

  const signIn = signInCuring(settings, error, here);
  if (signIn) return redirect(settings.originOf(request) + signIn);

  const { code, message } = error;
  return code === 'UNAVAILABLE'
    ? noticePage(settings, request, { kind: 'unavailable', message, href: here })
    : noticePage(settings, request, { kind: 'forbidden', message, href: '/' });
}

/** An error in the shape of Postern's own, which @postern/client knows how to act on. */
function refuseScript({ message, extensions, status, code }: VerifyError): Response {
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
