/** A key-value store, such as `localStorage` or React Native's asynchronous storage. */
export interface ClientStorage {
  getItem(key: string): string | null | Promise<string | null>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

export interface StepUpRequest {
  /** How this user can step up. Empty when a subgraph asked. */
  methods: string[];
}

export interface ClientOptions {
  /** Postern's GraphQL endpoint, or that of a gateway that composes it. */
  url: string;
  /** Postern's public URL, where `/login` and `/account` are. By default they are beside `url`. */
  pagesUrl?: string;
  /** By default, Postern's default application. */
  applicationId?: string;
  /** Where the tokens are kept. By default `cookie` in a browser, and `bearer` elsewhere. */
  mode?: 'cookie' | 'bearer';
  /** By default `localStorage` in a browser, and memory elsewhere. */
  storage?: ClientStorage;
  /** The origins, besides that of `url`, that `fetch` may send the access token to. */
  trustedOrigins?: string[];
  /**
   * Called when an operation needs a step-up. Prompt the user and call `api.stepUp`, then return
   * true to resend the operation.
   */
  onStepUp?: (request: StepUpRequest) => Promise<boolean>;
  /** Gives a token of Cloudflare Turnstile, where the client cannot draw its widget itself. */
  onTurnstile?: (request: { siteKey: string }) => Promise<string>;
  fetch?: typeof fetch;
}

export interface Settings
  extends Pick<ClientOptions, 'applicationId' | 'onStepUp' | 'onTurnstile'> {
  url: URL;
  pagesUrl: URL;
  usesCookies: boolean;
  storage: ClientStorage;
  /** Names this client's stored session, its lock and its channel between tabs. */
  name: string;
  trustedOrigins: Set<string>;
  fetch: typeof fetch;
}

export const inBrowser = () => typeof document !== 'undefined';

export function resolveUrl(url: string | URL): URL {
  return new URL(url, inBrowser() ? document.baseURI : undefined);
}

function defaultStorage(): ClientStorage {
  try {
    if (inBrowser()) return localStorage;
  } catch {
    // Merely reading `localStorage` throws in a browser that blocks site data.
  }

  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

export function readOptions(options: ClientOptions): Settings {
  if (!options.url) throw new TypeError("url must be Postern's GraphQL endpoint.");

  const { applicationId, onStepUp, mode = inBrowser() ? 'cookie' : 'bearer' } = options;
  if (mode !== 'cookie' && mode !== 'bearer') {
    throw new TypeError('mode must be "cookie" or "bearer".');
  }

  const url = resolveUrl(options.url);
  const others = (options.trustedOrigins ?? []).map((origin) => new URL(origin).origin);

  return {
    url,
    pagesUrl: options.pagesUrl ? resolveUrl(options.pagesUrl.replace(/\/?$/, '/')) : url,
    applicationId,
    onStepUp,
    onTurnstile: options.onTurnstile,
    usesCookies: mode === 'cookie',
    storage: options.storage ?? defaultStorage(),
    // Some secure stores allow only these characters in a key.
    name: `postern.${mode}.${applicationId ?? 'default'}.${url.host}${url.pathname}`.replace(
      /[^\w.-]/g,
      '_',
    ),
    trustedOrigins: new Set([url.origin, ...others]),
    fetch: (input, init) => (options.fetch ?? fetch)(input, init),
  };
}
