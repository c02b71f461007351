import { useInfiniteQuery } from '@tanstack/react-query';
import { useConnection } from '../provider/context.ts';
import { type Api, type Key, liveKey, outcomeOf } from './cache.ts';
import type { Loaded } from './use-data.ts';
import { useSession } from './use-session.ts';

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export type LoadPage<Node> = (api: Api, after: string | null) => Promise<Page<Node> | null>;

export interface LoadedList<Node> extends Loaded<Node[]> {
  hasMore: boolean;
  loadingMore: boolean;
  loadMore(): Promise<unknown>;
}

const FIRST_PAGE: string | null = null;

/** Like `useData`, for a connection. Reading it again reads every page that is on screen. */
export function useList<Node>(key: Key, loadPage: LoadPage<Node> | false): LoadedList<Node> {
  const connection = useConnection();
  const session = useSession();
  const load = Boolean(session) && loadPage;
  const queryKey = liveKey(session, key);

  const query = useInfiniteQuery(
    {
      queryKey,
      queryFn: ({ pageParam }) =>
        outcomeOf(connection, key, async (api) => (load ? load(api, pageParam) : null)),
      initialPageParam: FIRST_PAGE,
      getNextPageParam: ({ data }) => (data?.pageInfo.hasNextPage ? data.pageInfo.endCursor : null),
      enabled: load !== false,
    },
    connection.queries,
  );

  const pages = load ? query.data?.pages : undefined;
  const refusal = pages?.find((page) => page.refusal)?.refusal;

  // Asking for a page would call off a reload, and leave the rows above it out of date.
  async function loadMore() {
    const state = connection.queries.getQueryState(queryKey);
    const isReloading = state?.fetchStatus === 'fetching' && !state.fetchMeta?.fetchMore;
    if (isReloading) await query.refetch({ cancelRefetch: false });
    await query.fetchNextPage({ cancelRefetch: false });
  }

  return {
    data: refusal ? undefined : pages?.flatMap(({ data }) => data?.nodes ?? []),
    error: query.error ?? refusal,
    loading: session === undefined || (load !== false && !pages && !query.error),
    reload: async () => load && query.refetch(),
    hasMore: query.hasNextPage,
    loadingMore: query.isFetchingNextPage,
    loadMore,
  };
}
