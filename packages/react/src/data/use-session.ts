import type { Session } from '@postern/client';
import { useQuery } from '@tanstack/react-query';
import { useContext, useSyncExternalStore } from 'react';
import { ServerSessionContext, useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';

/** The session as the browser's client knows it, whatever a server has said. */
export function useClientSession(): Session | null | undefined {
  const { client, returning } = useConnection();
  const session = useSyncExternalStore(
    client.subscribe,
    () => client.session,
    () => undefined,
  );
  return useStore(returning).pending ? undefined : session;
}

/** The session: `null` when nobody is signed in, and `undefined` until that is known. */
export function useSession(): Session | null | undefined {
  const { returning } = useConnection();
  const session = useClientSession();
  const fromServer = useContext(ServerSessionContext);
  const isReturning = useSyncExternalStore(
    returning.subscribe,
    () => returning.get().pending,
    () => false,
  );
  return session === undefined && !isReturning ? fromServer : session;
}

/** Loads the session once, and gives the error while that fails. */
export function useSessionLoading(): { error: unknown; reload(): Promise<unknown> } {
  const { client, queries } = useConnection();
  const session = useClientSession();

  const { error, refetch } = useQuery(
    { queryKey: ['loadSession'], queryFn: client.loadSession, staleTime: Infinity },
    queries,
  );
  return { error: session === undefined ? (error ?? undefined) : undefined, reload: refetch };
}
