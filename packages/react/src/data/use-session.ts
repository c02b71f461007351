import type { Session } from '@postern/client';
import { useQuery } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';

/** The session: `null` when nobody is signed in, and `undefined` until that is known. */
export function useSession(): Session | null | undefined {
  const { client, returning } = useConnection();
  const session = useSyncExternalStore(
    client.subscribe,
    () => client.session,
    () => undefined,
  );
  return useStore(returning).pending ? undefined : session;
}

/** Loads the session once, and gives the error while that fails. */
export function useSessionLoading(): { error: unknown; reload(): Promise<unknown> } {
  const { client, queries } = useConnection();
  const session = useSession();

  const { error, refetch } = useQuery(
    { queryKey: ['loadSession'], queryFn: client.loadSession, staleTime: Infinity },
    queries,
  );
  return { error: session === undefined ? (error ?? undefined) : undefined, reload: refetch };
}
