const DOMAIN = /;\s*domain=\.?([^;]*)/i;
const PATH = /;\s*path=[^;]*/i;

/**
 * Fits a Set-Cookie line of Postern's to the app's host. A cookie that the two share keeps its scope,
 * so that each replaces the other's. Any other becomes the app's own, for all of its paths.
 */
export function fitCookie(line: string, appHost: string, posternHost: string): string {
  const domain = DOMAIN.exec(line)?.[1]?.toLowerCase();
  const isShared = domain ? `.${appHost}`.endsWith(`.${domain}`) : appHost === posternHost;
  return isShared ? line : line.replace(DOMAIN, '').replace(PATH, '; Path=/');
}

function keepPrivate(headers: Headers, setsCookies: boolean): void {
  const isPrivate = /\bprivate\b(?!=)/i.test(headers.get('cache-control') ?? '');
  if (setsCookies || !isPrivate) headers.set('cache-control', 'private, no-store');
  // A CDN obeys these in place of Cache-Control.
  for (const name of [...headers.keys()]) {
    if (/cdn-cache-control$|^surrogate-control$/.test(name)) headers.delete(name);
  }
}

/**
 * Returns a copy of the response that sets the cookies and that no shared cache may keep. Without
 * cookies to set, a Cache-Control that is private already is left as it is.
 */
export function withCookies(response: Response, setCookies: readonly string[]): Response {
  // The answer to a WebSocket upgrade cannot be copied.
  if (response.status < 200) return response;

  const headers = new Headers(response.headers);
  // These come first, so that a sign-out in the same response has the last word.
  headers.delete('set-cookie');
  for (const line of [...setCookies, ...response.headers.getSetCookie()]) {
    headers.append('set-cookie', line);
  }

  keepPrivate(headers, setCookies.length > 0);
  try {
    // Hono lays the first response's headers over those of the one that replaces it.
    if (setCookies.length > 0) keepPrivate(response.headers, true);
  } catch {
    // The headers of a fetched response cannot be changed.
  }

  const { body, status, statusText } = response;
  return new Response(body, { status, statusText, headers });
}
