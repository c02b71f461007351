import { withCookies } from '../../cookies/relay-cookies.ts';
import { checkRequestOrigin } from '../authenticate.ts';
import { cookiesOf, unavailable, visitorHeaders } from '../call-postern.ts';
import type { ServerSettings } from '../settings.ts';

const TIMEOUT_MILLISECONDS = 60_000;

/** What @postern/client sends. A visitor's own X-Forwarded-For is not among them. */
const TO_POSTERN = [
  'accept',
  'apollo-require-preflight',
  'authorization',
  'content-type',
  'idempotency-key',
  'origin',
  'x-application-id',
  'x-bot-check',
  'x-csrf-token',
  'x-device-proof',
  'x-token-delivery',
];
const TO_BROWSER = ['content-type', 'idempotent-replayed', 'retry-after', 'x-request-id'];

function copyHeaders(names: string[], from: Headers, to: Headers): Headers {
  for (const name of names) {
    const value = from.get(name);
    if (value !== null) to.set(name, value);
  }
  return to;
}

/** Serves Postern's GraphQL API on the app's own origin, so that its cookies are the app's. */
export async function passOn(settings: ServerSettings, request: Request): Promise<Response> {
  checkRequestOrigin(settings, request);

  // The body is streamed, so Postern's limits on its size are the only ones needed.
  const init = {
    method: 'POST',
    headers: copyHeaders(TO_POSTERN, request.headers, visitorHeaders(settings, request)),
    body: request.body,
    duplex: 'half',
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
  } as const;
  const answer = await settings.fetch(`${settings.url}/graphql`, init).catch((cause: unknown) => {
    throw unavailable(settings, `${settings.url}/graphql cannot be reached`, cause);
  });

  const headers = copyHeaders(TO_BROWSER, answer.headers, new Headers());
  const response = new Response(answer.body, { status: answer.status, headers });
  return withCookies(response, cookiesOf(settings, request, answer));
}
