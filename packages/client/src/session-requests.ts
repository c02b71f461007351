import { hasCode, PosternError } from './errors.ts';
import { addressToPostern, sendOperation } from './request.ts';
import type { AccessGrant, StoredSession } from './session.ts';
import type { Settings } from './settings.ts';

type Credentials = Partial<Pick<StoredSession, 'refreshToken' | 'csrfToken' | 'refreshKey'>>;

const TIMEOUT_MILLISECONDS = 10_000;
const PAUSES_MILLISECONDS = [200, 1000];

const REFRESH = `mutation RefreshSession($input: RefreshSessionInput) {
  refreshSession(input: $input) { accessToken refreshToken csrfToken }
}`;

/** The mutations that end a session: in its application, in all applications, or that one alone. */
const ENDINGS = {
  application: `mutation RevokeRefreshToken($input: RefreshSessionInput) {
  revokeRefreshToken(input: $input) { ok }
}`,
  browser: `mutation SignOutOfBrowser($input: RefreshSessionInput) {
  signOutOfBrowser(input: $input) { ok }
}`,
  session: `mutation DiscardSession($input: RefreshSessionInput) {
  discardSession(input: $input) { ok }
}`,
};

/**
 * Sends a session request with a timeout and retries. These requests run under the lock that all
 * tabs share, so they must not hang. Each of them is safe to repeat.
 */
async function send<Data>(settings: Settings, query: string, held: Credentials): Promise<Data> {
  const { refreshToken, csrfToken, refreshKey: idempotencyKey } = held;
  const variables = refreshToken ? { input: { refreshToken } } : {};
  const headers = csrfToken ? { 'x-csrf-token': csrfToken } : undefined;

  // Leaving the page must cancel neither a sign-out nor the cookies that a refresh sets.
  const setsCookies = settings.usesCookies && query === REFRESH;
  const keepalive = setsCookies || Object.values(ENDINGS).includes(query);
  const direct: Pick<Settings, 'url' | 'fetch'> = {
    url: settings.url,
    fetch: (url, init) => settings.fetch(url, { ...addressToPostern(settings, init), keepalive }),
  };

  for (let attempt = 0; ; attempt += 1) {
    const timeout = new AbortController();
    const late = () => new PosternError('NETWORK_ERROR', `${settings.url.host} did not answer.`);
    const timer = setTimeout(() => timeout.abort(late()), TIMEOUT_MILLISECONDS);

    try {
      const options = { headers, idempotencyKey, signal: timeout.signal };
      return await sendOperation<Data>(direct, query, variables, options);
    } catch (thrown) {
      const error = timeout.signal.aborted ? late() : thrown;
      const pause = PAUSES_MILLISECONDS[attempt];
      if (pause === undefined || !hasCode(error, 'NETWORK_ERROR', 'UNAVAILABLE')) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    } finally {
      clearTimeout(timer);
    }
  }
}

export async function requestRefresh(settings: Settings, held: Credentials): Promise<AccessGrant> {
  return (await send<{ refreshSession: AccessGrant }>(settings, REFRESH, held)).refreshSession;
}

/** Ends the session, and has Postern remove its cookies. It needs no valid access token. */
export async function requestSignOut(
  settings: Settings,
  { refreshToken, csrfToken }: Credentials,
  extent: keyof typeof ENDINGS,
): Promise<void> {
  await send(settings, ENDINGS[extent], { refreshToken, csrfToken });
}

/** Fetches the CSRF token. Returns undefined if the browser has no session cookie. */
export async function requestCsrfToken(settings: Settings): Promise<string | undefined> {
  const data = await send<{ csrfToken: string | null }>(settings, '{ csrfToken }', {});
  return data.csrfToken ?? undefined;
}
