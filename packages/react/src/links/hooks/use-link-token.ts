import { useSyncExternalStore } from 'react';

export interface LinkOptions {
  /** The link's secret. By default the `token` parameter of the page's URL. */
  token?: string;
}

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

/** A parameter of the page's URL: empty if there is none, and undefined on a server. */
export function useUrlParameter(name: string): string | undefined {
  return useSyncExternalStore(
    subscribe,
    () => new URLSearchParams(location.search).get(name) ?? '',
    () => undefined,
  );
}

export function useLinkToken({ token }: LinkOptions): string | undefined {
  const inUrl = useUrlParameter('token');
  return token ?? inUrl;
}
