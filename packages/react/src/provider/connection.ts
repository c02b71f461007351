import { type ClientOptions, createClient, type PosternClient } from '@postern/client';
import type { QueryClient } from '@tanstack/react-query';
import { createCache } from '../data/cache.ts';
import { type Returning, watchReturning } from './returning.ts';
import { createStore, type Store } from './store.ts';

export type ConnectionOptions = Omit<ClientOptions, 'onStepUp'>;

/** An operation that waits until the person has confirmed who they are, or has given up. */
export interface StepUpPrompt {
  methods: string[];
  finish(steppedUp: boolean): void;
}

/** Something that came with a sign-in, and that the person must read. */
export interface SignInNotice {
  recoveryCodes?: string[];
  passwordRemoved?: boolean;
  dismiss(): void;
}

/** Everything that the components of one page share. */
export interface Connection {
  /** Differs between any two connections of a page. */
  key: string;
  /** The options of the provider's latest render, whose functions may be new each time. */
  options: Store<ConnectionOptions>;
  client: PosternClient;
  queries: QueryClient;
  /** Names this server and application in the browser's storage. */
  name: string;
  /** The `locale` of the provider, which requests send in place of the browser's language. */
  locale: Store<string | undefined>;
  returning: Store<Returning>;
  stepUp: Store<StepUpPrompt | null>;
  notice: Store<SignInNotice | null>;
  /** How many sign-ins of this tab are under way, or wait for a notice to be read. */
  signingIn: Store<number>;
  codesOnScreen: Store<boolean>;
  toast: Store<{ text: string } | null>;
  /** The ids of the open dialogs, with the topmost last. */
  dialogs: Store<string[]>;
}

const opened = new Map<string, Connection>();

/**
 * A browser keeps one connection for as long as the page lives, however often React mounts the
 * provider. A server gets a new one for each render, so that nothing is shared between people.
 */
export function connect(options: ConnectionOptions): Connection {
  if (!options.url) {
    throw new TypeError("<PosternProvider> needs Postern's GraphQL endpoint as its url.");
  }

  const { url, pagesUrl, applicationId, mode, trustedOrigins } = options;
  const key = JSON.stringify([url, pagesUrl, applicationId, mode, trustedOrigins]);

  if (typeof document === 'undefined') {
    // A server sends no request, so a relative URL may have any base.
    const absolute = (relative: string) => new URL(relative, 'http://localhost').href;
    const urls = { url: absolute(url), pagesUrl: pagesUrl && absolute(pagesUrl) };
    return createConnection(key, { ...options, ...urls });
  }

  const connection = opened.get(key) ?? createConnection(key, options);
  opened.set(key, connection);
  connection.options.set(options);
  return connection;
}

function createConnection(key: string, first: ConnectionOptions): Connection {
  const options = createStore(first);
  const locale = createStore<string | undefined>(undefined);
  const stepUp = createStore<StepUpPrompt | null>(null);

  const { onTurnstile } = first;
  const client = createClient({
    ...first,
    onTurnstile: onTurnstile && ((request) => (options.get().onTurnstile ?? onTurnstile)(request)),
    onStepUp: ({ methods }) =>
      new Promise<boolean>((finish) => stepUp.set({ methods, finish })).finally(() =>
        stepUp.set(null),
      ),
    fetch(input, init) {
      const request = new Request(input, init);
      const language = locale.get();
      if (language) request.headers.set('accept-language', language);
      return (options.get().fetch ?? fetch)(request);
    },
  });

  return {
    key,
    options,
    client,
    queries: createCache(client),
    name: `postern.${first.applicationId ?? 'default'}.${client.url}`,
    locale,
    returning: watchReturning(),
    stepUp,
    notice: createStore<SignInNotice | null>(null),
    signingIn: createStore(0),
    codesOnScreen: createStore(false),
    toast: createStore<{ text: string } | null>(null),
    dialogs: createStore<string[]>([]),
  };
}
