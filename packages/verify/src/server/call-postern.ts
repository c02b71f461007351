import { cookiesForPostern, cookieValues } from '../cookies/read-cookies.ts';
import { fitCookie } from '../cookies/relay-cookies.ts';
import { VerifyError } from '../errors.ts';
import { failure } from '../fetch-json.ts';
import type { ServerSettings } from './settings.ts';

/** Long enough for Postern to wait for an application's hooks. */
const TIMEOUT_MILLISECONDS = 15_000;

export interface Answer<Data> {
  data?: Data | null;
  refusal?: { code?: string; reason?: string; message: string };
  setCookies: string[];
}

interface Operation {
  query: string;
  variables?: object;
  headers?: Record<string, string>;
}

/** Reports what went wrong to `onError`, and returns an error that is safe to show. */
export function unavailable(settings: ServerSettings, what: string, cause: unknown): VerifyError {
  settings.onError(failure(what, cause));
  return new VerifyError('UNAVAILABLE', 'Signing in is unavailable right now.', { cause });
}

/** The headers with which this server speaks for the browser that sent `request`. */
export function visitorHeaders(settings: ServerSettings, request: Request): Headers {
  const headers = {
    cookie: cookiesForPostern(request.headers.get('cookie')),
    'user-agent': request.headers.get('user-agent'),
    'accept-language': request.headers.get('accept-language'),
    'x-forwarded-for': settings.clientIp?.(request),
    'x-application-id': settings.applicationId,
  };
  return new Headers(
    Object.entries(headers).flatMap(([name, value]): [string, string][] =>
      value ? [[name, value]] : [],
    ),
  );
}

export function cookiesOf(settings: ServerSettings, request: Request, answer: Response): string[] {
  const appHost = new URL(settings.originOf(request)).hostname;
  const posternHost = new URL(settings.issuer).hostname;
  return answer.headers.getSetCookie().map((line) => fitCookie(line, appHost, posternHost));
}

/** Sends an operation for a visitor. Throws UNAVAILABLE if Postern gives no GraphQL answer. */
export async function callPostern<Data>(
  settings: ServerSettings,
  request: Request,
  { query, variables, headers: more }: Operation,
): Promise<Answer<Data>> {
  const headers = visitorHeaders(settings, request);
  const own = { 'content-type': 'application/json', 'x-token-delivery': 'cookie', ...more };
  for (const [name, value] of Object.entries(own)) headers.set(name, value);

  try {
    const response = await settings.fetch(`${settings.url}/graphql`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ query, variables }),
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
    });
    const { data, errors } = Object(await response.json().catch(() => null));
    if (!data && !errors?.[0]) throw new Error(`HTTP ${response.status}`);

    const refusal = errors?.[0] && { ...errors[0].extensions, message: errors[0].message };
    return { data, refusal, setCookies: cookiesOf(settings, request, response) };
  } catch (cause) {
    throw unavailable(settings, `${settings.url}/graphql cannot be reached`, cause);
  }
}

/** Sends a mutation on the session in the cookies, with that session's CSRF token. */
export async function changeSession<Data>(
  settings: ServerSettings,
  request: Request,
  { query, headers }: Operation,
): Promise<Answer<Data>> {
  const send = (csrfToken: string) =>
    callPostern<Data>(settings, request, {
      query,
      headers: { ...headers, 'x-csrf-token': csrfToken },
    });

  const [held = ''] = cookieValues(request.headers.get('cookie'), 'csrf', settings.applicationId);
  const answer = await send(held);
  if (answer.refusal?.reason !== 'CSRF') return answer;

  // The CSRF cookie is missing, or is left from another session.
  const asked = { query: '{ csrfToken }' };
  const { data } = await callPostern<{ csrfToken: string | null }>(settings, request, asked);
  return send(data?.csrfToken ?? '');
}
