import { randomText } from './base64url.ts';
import { hasCode } from './errors.ts';
import {
  type AccessGrant,
  isSameSession,
  readAccessToken,
  type Session,
  type StoredSession,
} from './session.ts';
import { endedBy, type SessionEnd } from './session-end.ts';
import { requestCsrfToken, requestRefresh, requestSignOut } from './session-requests.ts';
import type { SessionStore } from './session-store.ts';
import type { Settings } from './settings.ts';
import { createSignOuts } from './sign-out.ts';

type Held = StoredSession | null;

export type SessionKeeper = ReturnType<typeof keepSession>;

/** Manages the stored session. Every change to it is made here, under the store's lock. */
export function keepSession(settings: Settings, store: SessionStore) {
  const trustName = `${settings.name}.trust`;
  const signOuts = createSignOuts(settings, store);
  let restoring: Promise<void> | undefined;
  let refreshing: Promise<Held> | undefined;
  /**
   * In cookie mode, the last access token that this tab received. It is never written to storage.
   */
  let inMemory: (ReturnType<typeof readAccessToken> & { accessToken: string }) | undefined;

  async function save(grant: AccessGrant, kept?: StoredSession): Promise<StoredSession> {
    const { accessToken } = grant;
    const read = readAccessToken(accessToken);
    const secrets = settings.usesCookies
      ? { csrfToken: grant.csrfToken ?? kept?.csrfToken ?? (await requestCsrfToken(settings)) }
      : { accessToken, refreshToken: grant.refreshToken ?? kept?.refreshToken };

    const stored = { ...read, ...secrets, refreshKey: kept?.refreshKey ?? randomText() };
    inMemory = { ...read, accessToken };
    await store.write(stored);
    return stored;
  }

  async function rotate(held: Partial<StoredSession>, isRetry = false): Promise<Held> {
    try {
      return await save(await requestRefresh(settings, held));
    } catch (error) {
      // The cookies belong to a different session than the stored CSRF token, so fetch theirs.
      if (!isRetry && hasCode(error, 'FORBIDDEN') && error.reason === 'CSRF') {
        const csrfToken = await requestCsrfToken(settings);
        return rotate({ csrfToken, refreshKey: await store.firstRefreshKey() }, true);
      }
      if (!hasCode(error, 'INVALID_TOKEN', 'REFRESH_TOKEN_REUSED', 'UNAUTHENTICATED')) throw error;

      // Clear the invalid cookies, or every later request would fail as UNAUTHENTICATED.
      if (settings.usesCookies) await requestSignOut(settings, held, 'session').catch(() => {});
      const cause = error.code === 'REFRESH_TOKEN_REUSED' ? 'refresh_token_reused' : 'unknown';
      await store.write(null, error.sessionEnd ?? endedBy(cause));
      return null;
    }
  }

  /**
   * Loads the stored session and, in cookie mode, checks it against the cookies. The two can
   * disagree: cookies may expire when the browser closes, or remain after storage is cleared.
   */
  async function restore(): Promise<void> {
    const stored = await store.read();
    if (!settings.usesCookies) return store.announce(stored);

    const csrfToken = await requestCsrfToken(settings);
    if (!csrfToken && stored) await store.write(null);
    else if (csrfToken === stored?.csrfToken) store.announce(stored);
    else await rotate({ csrfToken, refreshKey: await store.firstRefreshKey() });
  }

  async function current(): Promise<Held> {
    restoring ??= store.exclusively(restore).catch((error: unknown) => {
      restoring = undefined;
      throw error;
    });
    await restoring;
    return store.read();
  }

  /** Replaces the token in `used`, unless another request or tab has done so already. */
  function refresh(used: StoredSession): Promise<Held> {
    refreshing ??= store
      .exclusively(async () => {
        const stored = await store.read();
        if (stored?.tokenId === used.tokenId) return rotate(stored);

        // Another tab refreshed the cookies, so the token in this tab's memory is out of date.
        if (inMemory?.tokenId !== stored?.tokenId) inMemory = undefined;
        return stored;
      })
      .finally(() => {
        refreshing = undefined;
      });
    return refreshing;
  }

  /** A browser that refuses cookies does so in silence. A failure to ask shows nothing either way. */
  async function lacksCookies(): Promise<boolean> {
    if (!settings.usesCookies) return false;
    return requestCsrfToken(settings).then(
      (token) => !token,
      () => false,
    );
  }

  function tokenFor(stored: StoredSession): string | undefined {
    if (!settings.usesCookies) return stored.accessToken;

    const fits = inMemory && isSameSession(inMemory.session, stored.session);
    return fits && Date.now() < (inMemory?.refreshAt ?? 0) ? inMemory?.accessToken : undefined;
  }

  function leave(signOut: () => Promise<void>): Promise<void> {
    return store.exclusively(() => {
      inMemory = undefined;
      return signOut();
    });
  }

  return {
    current,
    refresh,

    /** The token that lets this browser skip the second factor. In cookie mode it is a cookie. */
    trustToken: async () => (settings.usesCookies ? null : settings.storage.getItem(trustName)),
    keepTrustToken: async (token: string) =>
      void (await settings.storage.setItem(trustName, token)),

    /**
     * Returns the session, and refreshes it first if that is due. If the refresh fails, it returns
     * the old session, whose token may still be valid.
     */
    async fresh(): Promise<Held> {
      const stored = await current();
      if (!stored || Date.now() < stored.refreshAt) return stored;
      return refresh(stored).catch(() => stored);
    },

    /**
     * Returns an access token, and refreshes if necessary. The session may change while it waits,
     * so it returns null unless `accepts` approves of the new session.
     */
    async accessToken(
      stored: StoredSession,
      accepts = (_: Session) => true,
    ): Promise<string | null> {
      const token = tokenFor(stored);
      if (token) return token;

      return store.exclusively(async () => {
        const latest = await store.read();
        const known = latest && tokenFor(latest);
        const held = !latest || known ? latest : await rotate(latest);

        if (!held || !accepts(held.session)) return null;
        return known ?? inMemory?.accessToken ?? null;
      });
    },

    /** Stores the tokens of a new sign-in, or a new access token for the current session. */
    async adopt(grant: AccessGrant, opensSession: boolean): Promise<void> {
      const replaced = await store.exclusively(async () => {
        const stored = await store.read();
        const isSame = readAccessToken(grant.accessToken).session.id === stored?.session.id;

        if (opensSession) await signOuts.forgetUnconfirmed();

        if (opensSession) await save(grant);
        else if (isSame) await save(grant, stored);

        if (opensSession && (await lacksCookies()))
          await store.write(null, endedBy('cookies_blocked'));
        return opensSession && !isSame ? stored : null;
      });

      // Nobody holds the replaced session any more. In cookie mode, Postern has ended it already.
      if (replaced?.refreshToken)
        await requestSignOut(settings, replaced, 'session').catch(() => {});
    },

    forget: (sessionId: string, end?: SessionEnd) =>
      store.exclusively(async () => {
        if ((await store.read())?.session.id === sessionId) await store.write(null, end);
      }),

    signOut: () => leave(signOuts.ofApplication),
    signOutOfBrowser: () => leave(signOuts.ofBrowser),
    /** Waits for a sign-out that is under way in any tab, and says whether Postern may have missed it. */
    signOutIsUnconfirmed: () => store.exclusively(signOuts.isUnconfirmed),
  };
}
