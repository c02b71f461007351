import { createApi, type SendRequest } from './api.ts';
import { authorizedFetch } from './authorized-fetch.ts';
import { type Operations, operations } from './generated/operations.ts';
import { keepSession } from './keep-session.ts';
import { createPasskeys } from './passkeys.ts';
import { createRedirects } from './redirects.ts';
import { sendOperation } from './request.ts';
import type { Session } from './session.ts';
import type { SessionEnd } from './session-end.ts';
import { createSessionStore, type SessionListener } from './session-store.ts';
import { type ClientOptions, readOptions } from './settings.ts';

export interface PosternClient
  extends ReturnType<typeof createRedirects>,
    ReturnType<typeof createPasskeys> {
  /** The GraphQL endpoint. */
  readonly url: string;
  /** A typed method for each query and mutation. An API error is thrown as a `PosternError`. */
  readonly api: Operations;
  /** Sends a GraphQL document of your own to `url`, and returns its data. */
  readonly request: SendRequest;
  /** The standard `fetch` with the session's credentials, for `url` and `trustedOrigins`. */
  readonly fetch: typeof fetch;

  /**
   * The session, or null if signed out. It is undefined until `loadSession` or the first request
   * has loaded it.
   */
  readonly session: Session | null | undefined;
  /**
   * Why nobody is signed in, for ten minutes after the client learned that the session had ended.
   * It is the same in every tab, and null after a sign-out.
   */
  readonly sessionEnd: SessionEnd | null;
  loadSession(): Promise<Session | null>;
  /** Calls `listener` whenever the session changes, in any tab. Returns an unsubscribe function. */
  subscribe(listener: SessionListener): () => void;

  /** Returns a valid access token, for example for a WebSocket, or null if nobody is signed in. */
  getAccessToken(): Promise<string | null>;
  /** Fetches a new access token immediately, so that `session` shows the current roles. */
  refresh(): Promise<Session | null>;
  /** Signs out of this application, in every tab. */
  signOut(): Promise<void>;
  /**
   * Signs out of this application and of all others that share its sign-in at Postern's `/login`. If
   * it fails, the session is kept, so it can be tried again.
   */
  signOutOfBrowser(): Promise<void>;
  /** Stops listening to other tabs. It does not sign the user out. */
  close(): void;
}

export function createClient(options: ClientOptions): PosternClient {
  const settings = readOptions(options);
  const store = createSessionStore(settings);
  const keeper = keepSession(settings, store);

  const fetch = authorizedFetch(settings, keeper);
  const request: SendRequest = (document, variables, requestOptions) =>
    sendOperation({ url: settings.url, fetch }, document, variables, requestOptions);
  const api = createApi<Operations>(operations, request);

  return {
    url: settings.url.href,
    api,
    request,
    fetch,
    ...createRedirects(settings, api, keeper),
    ...createPasskeys(api),

    get session() {
      return store.current();
    },
    get sessionEnd() {
      return store.lastEnd();
    },
    loadSession: async () => (await keeper.current())?.session ?? null,
    subscribe: store.subscribe,

    async getAccessToken() {
      const stored = await keeper.fresh();
      return stored && keeper.accessToken(stored);
    },
    async refresh() {
      const stored = await keeper.current();
      return (stored && (await keeper.refresh(stored)))?.session ?? null;
    },
    signOut: keeper.signOut,
    signOutOfBrowser: keeper.signOutOfBrowser,
    close: store.close,
  };
}
