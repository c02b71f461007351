import { PosternError } from '@postern/client';
import { useEffect } from 'react';
import { reloadAll } from '../data/cache.ts';
import { useKept } from '../data/use-kept.ts';
import { useConnection } from './context.ts';

/** An outside account that this tab is linking. */
export interface KeptLink {
  providerName: string;
  /** The URL at which the person began. */
  from: string;
  /** When that page was loaded, which tells it from the page that the provider returns to. */
  pageLoadedAt: number;
  inDialog: boolean;
  outcome?: { linked: boolean; reason?: string };
}

export const useKeptLink = () => useKept<KeptLink>('link');

/**
 * Finishes linking an outside account. The provider may return to any of the application's redirect
 * URLs, so this runs on every page, and then takes the person back to where they began.
 */
export function LinkReturn() {
  const { client, queries } = useConnection();
  const [link, keep] = useKeptLink();

  useEffect(() => {
    if (!link || link.outcome || link.pageLoadedAt === performance.timeOrigin) return;

    const query = new URLSearchParams(location.search);
    if (!query.has('linkCode') && !query.has('error')) return;

    function settle(begun: KeptLink, outcome: KeptLink['outcome']) {
      keep({ ...begun, outcome });
      if (location.href === begun.from) void reloadAll(queries);
      else location.replace(begun.from);
    }

    client.finishRedirect().then(
      () => settle(link, { linked: true }),
      (error: unknown) => {
        const reason = error instanceof PosternError ? error.reason : undefined;
        settle(link, { linked: false, reason });
      },
    );
  }, [client, queries, link, keep]);

  return null;
}
