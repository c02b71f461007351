import { useQuery } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { useConnection } from '../provider/context.ts';
import { type Api, FRESH_MILLISECONDS, type Key, liveKey, outcomeOf } from './cache.ts';
import { useSession } from './use-session.ts';

export interface Loaded<Data> {
  /** Undefined while it loads, and after a refusal. */
  data: Data | undefined;
  /** With `data` too, if reading it again has failed. */
  error: unknown;
  loading: boolean;
  reload(): Promise<unknown>;
}

/**
 * Loads data of the signed-in user. It is read again after every action, and when the tab comes to
 * the front. Nothing is loaded while nobody is signed in, or while `load` is false.
 */
export function useData<Data>(key: Key, load: ((api: Api) => Promise<Data>) | false): Loaded<Data> {
  const session = useSession();
  const loaded = useOutcome(liveKey(session, key), key, Boolean(session) && load);
  return session === undefined ? { ...loaded, loading: true } : loaded;
}

/** Loads data that is the same whoever is signed in. Once it has come, only `reload` reads it again. */
export function useFixedData<Data>(
  key: Key,
  load: ((api: Api) => Promise<Data>) | false,
): Loaded<Data> {
  return useOutcome(['fixed', ...key], key, load, Infinity);
}

/** Like `useFixedData`, but it is also read again when the tab comes to the front. */
export function usePublicData<Data>(
  key: Key,
  load: ((api: Api) => Promise<Data>) | false,
): Loaded<Data> {
  return useOutcome(['public', ...key], key, load);
}

const never = () => () => {};

/** A part of a page that hydrates late must first draw what the server drew, which had no data. */
function useIsHydrating(): boolean {
  return useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
}

function useOutcome<Data>(
  queryKey: unknown[],
  key: Key,
  load: ((api: Api) => Promise<Data>) | false,
  freshMilliseconds = FRESH_MILLISECONDS,
): Loaded<Data> {
  const connection = useConnection();
  const isHydrating = useIsHydrating();
  const {
    data: outcome,
    error,
    refetch,
  } = useQuery(
    {
      queryKey,
      queryFn: async () => (load ? outcomeOf(connection, key, load) : null),
      enabled: load !== false,
      staleTime: ({ state }) => (state.data?.refusal ? FRESH_MILLISECONDS : freshMilliseconds),
    },
    connection.queries,
  );

  if (!load || isHydrating) {
    return { data: undefined, error: undefined, loading: Boolean(load), reload: async () => {} };
  }
  return {
    data: outcome?.data,
    error: error ?? outcome?.refusal,
    loading: !outcome && !error,
    reload: () => refetch(),
  };
}
