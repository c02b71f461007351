import type { Settings } from './settings.ts';

const TIMEOUT_MILLISECONDS = 3000;

/** Fetches JSON from Postern. Redirects are refused, so the service key reaches no other host. */
export async function fetchJson<Body>(
  { url, fetch }: Settings,
  path: string,
  init: RequestInit = {},
): Promise<Body> {
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  const response = await fetch(url + path, { ...init, redirect: 'error', signal });
  const text = await response.text();

  if (response.status === 404) throw new Error('HTTP 404. Give `url` with any path prefix.');
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return JSON.parse(text);
}

/** Builds an error whose message includes its cause, so that the message is enough to log. */
export function failure(what: string, cause: unknown): Error {
  const { message, cause: inner } = Object(cause);
  const detail = inner?.code ?? inner?.message;
  return new Error(`${what}: ${message}${detail ? ` (${detail})` : ''}`, { cause });
}
