import { type ClientOptions, createClient, type PosternClient } from '@postern/client';
import { QueryClient } from '@tanstack/react-query';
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
  if (typeof document === 'undefined') {
    // A server sends no request, so a relative URL may have any base.
    return createConnection({ ...options, url: new URL(options.url, 'http://localhost').href });
  }

  const key = JSON.stringify([
    options.url,
    options.applicationId,
    options.mode,
    options.trustedOrigins,
  ]);
  const connection = opened.get(key) ?? createConnection(options);
  opened.set(key, connection);
  return connection;
}

function createConnection(options: ConnectionOptions): Connection {
  const locale = createStore<string | undefined>(undefined);
  const stepUp = createStore<StepUpPrompt | null>(null);

  const client = createClient({
    ...options,
    onStepUp: ({ methods }) =>
      new Promise<boolean>((finish) => stepUp.set({ methods, finish })).finally(() =>
        stepUp.set(null),
      ),
    fetch(input, init) {
      const request = new Request(input, init);
      const language = locale.get();
      if (language) request.headers.set('accept-language', language);
      return (options.fetch ?? fetch)(request);
    },
  });

  // A failure is shown at once with a way to try again, and a browser that is offline fails too.
  const queries = new QueryClient({
    defaultOptions: {
      queries: { retry: false, networkMode: 'always', refetchOnReconnect: true, staleTime: 1000 },
    },
  });

  return {
    client,
    queries,
    name: `postern.${options.applicationId ?? 'default'}.${client.url}`,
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
