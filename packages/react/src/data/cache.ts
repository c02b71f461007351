import type { PosternClient, Session } from '@postern/client';
import { type Query, QueryClient } from '@tanstack/react-query';
import type { Connection } from '../provider/connection.ts';
import { hasCode, isRefusal } from './failures.ts';

export type Api = PosternClient['api'];

/** Names what is loaded, with every value that it depends on: `['members', organizationId]`. */
export type Key = readonly [string, ...unknown[]];

/** A refusal is stored in place of the data, so that nothing refused can stay on screen. */
export type Outcome<Data> =
  { data: Data; refusal?: undefined } | { data?: undefined; refusal: unknown };

export const CAPABILITIES = 'capabilities';

/** Components that are drawn within this time of each other share one request. */
export const FRESH_MILLISECONDS = 1000;

const hasFailed = ({ state }: { state: { status: string } }) => state.status === 'error';

/** Public data is refused only for the session that it was sent with, as when a hook refuses its token. */
function wasRefusedPublicly({ queryKey, state }: Query): boolean {
  return queryKey[0] !== 'live' && Boolean(Object(state.data).refusal);
}

/** Data belongs to one session and one organization, and is never shown in another. */
export function scopeOf(session: Session | null | undefined): string {
  return `${session?.id} ${session?.organizationId}`;
}

export function liveKey(session: Session | null | undefined, [name, ...values]: Key): unknown[] {
  return ['live', name, scopeOf(session), ...values];
}

export function createCache(client: PosternClient): QueryClient {
  // A failure is shown at once with a way to try again, and a browser that is offline fails too.
  // Drawing a component must not clear a failure, or one that is drawn for it would never settle.
  const queries = new QueryClient({
    defaultOptions: {
      queries: {
        retry: false,
        retryOnMount: false,
        networkMode: 'always',
        refetchOnReconnect: true,
        staleTime: FRESH_MILLISECONDS,
      },
    },
  });

  // A failure that nothing shows any more is forgotten, so that the next screen tries anew.
  const cache = queries.getQueryCache();
  cache.subscribe(({ type, query }) => {
    if (type !== 'removed' && hasFailed(query) && !query.getObserversCount()) cache.remove(query);
  });

  client.subscribe((session) => {
    queries.removeQueries({
      queryKey: ['live'],
      predicate: ({ queryKey: [, , scope] }) => scope !== scopeOf(session),
    });
    void queries.refetchQueries({
      predicate: (query) => hasFailed(query) || wasRefusedPublicly(query),
    });
  });

  return queries;
}

/** A first answer that is still on its way may be older than the change, so it is not awaited. */
async function reload(queries: QueryClient, queryKey: string[]): Promise<void> {
  await queries.cancelQueries({ queryKey });
  await queries.invalidateQueries({ queryKey });
}

/** Reads again everything that is on screen. */
export function reloadAll(queries: QueryClient): Promise<void> {
  return reload(queries, ['live']);
}

/** Reads again what is on screen under this name, which is the first part of its key. */
export function reloadNamed(queries: QueryClient, name: string): Promise<void> {
  return reload(queries, ['live', name]);
}

export async function outcomeOf<Data>(
  { client, queries }: Connection,
  [name]: Key,
  load: (api: Api) => Promise<Data>,
): Promise<Outcome<Data>> {
  try {
    return { data: await load(client.api) };
  } catch (error) {
    if (!isRefusal(error)) throw error;

    // The user's rights have changed, so what the screen offers must change too.
    if (hasCode(error, 'FORBIDDEN') && name !== CAPABILITIES) {
      void queries.invalidateQueries({ queryKey: ['live', CAPABILITIES] });
    }
    return { refusal: error };
  }
}
