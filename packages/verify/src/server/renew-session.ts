import { cookiesForPostern } from '../cookies/read-cookies.ts';
import { changeSession, unavailable } from './call-postern.ts';
import type { ServerSettings } from './settings.ts';

/** Null if the cookies hold no live session. */
export type Renewal = { accessToken: string; setCookies: string[] } | null;

const RENEW = 'mutation RenewAccess { renewAccess { accessToken } }';

/** Any other refusal, such as that of a wrong service key, says nothing about the session. */
const NO_SESSION = ['INVALID_TOKEN', 'REFRESH_TOKEN_REUSED', 'FORBIDDEN'];

const MAX_REMEMBERED = 2000;
const REMEMBER_REFUSAL_MILLISECONDS = 10_000;

async function askForRenewal(settings: ServerSettings, request: Request): Promise<Renewal> {
  const { data, refusal, setCookies } = await changeSession<{
    renewAccess: { accessToken: string };
  }>(settings, request, {
    query: RENEW,
    headers: { authorization: `Bearer ${settings.serviceKey}` },
  });

  if (data) return { accessToken: data.renewAccess.accessToken, setCookies };
  if (NO_SESSION.includes(refusal?.code ?? '')) return null;
  throw unavailable(settings, 'A session cannot be renewed', refusal);
}

/**
 * Returns a function that gets a new access token for a request's cookies. Renewing is safe to repeat,
 * so sharing one call among requests with the same cookies only saves work.
 *
 * The cookies of an ended session are left in the browser, because a slow response that removed them
 * could arrive after the next sign-in. The refusal is remembered for a while instead.
 */
export function createRenewals(settings: ServerSettings): (request: Request) => Promise<Renewal> {
  const known = new Map<string, { renewal: Promise<Renewal>; until: number }>();

  return async (request) => {
    const key = `${settings.originOf(request)} ${cookiesForPostern(request.headers.get('cookie'))}`;
    const found = known.get(key);
    if (found && found.until > performance.now()) return found.renewal;

    if (known.size >= MAX_REMEMBERED) known.clear();
    const entry = { renewal: askForRenewal(settings, request), until: Number.POSITIVE_INFINITY };
    known.set(key, entry);

    const isRefused = await entry.renewal.then(
      (renewal) => renewal === null,
      () => false,
    );
    if (isRefused) entry.until = performance.now() + REMEMBER_REFUSAL_MILLISECONDS;
    else known.delete(key);
    return entry.renewal;
  };
}
