import { cookies, headers } from 'next/headers';
import { parseCookies } from '../cookies/read-cookies.ts';

/**
 * Rebuilds the request of a server component, action or route handler from its headers. Those do not
 * show the method, but a browser sends Origin with every request that may change something.
 */
export async function currentRequest(): Promise<Request> {
  const all = new Headers([...(await headers())]);
  const first = (name: string) => all.get(name)?.split(',')[0]?.trim();

  const scheme = first('x-forwarded-proto') === 'https' ? 'https' : 'http';
  const url = `${scheme}://${first('x-forwarded-host') ?? first('host')}`;
  const method = all.has('origin') ? 'POST' : 'GET';
  return new Request(URL.canParse(url) ? url : 'http://localhost', { method, headers: all });
}

/** Removes the cookies that Set-Cookie lines name. Next.js keeps the last line for each name. */
export async function removeCookies(lines: string[]): Promise<void> {
  const store = await cookies();

  for (const line of lines) {
    const [cookie, ...attributes] = parseCookies(line);
    const { Domain: domain, Path: path } = Object.fromEntries(attributes);
    if (cookie) store.set(cookie[0], '', { domain, path, maxAge: 0 });
  }
}
