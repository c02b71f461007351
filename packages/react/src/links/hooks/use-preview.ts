import type { Api } from '../../data/cache.ts';
import { hasCode } from '../../data/failures.ts';
import { usePublicData } from '../../data/use-data.ts';

/** Reads what a token stands for, and again whenever the tab comes to the front. */
export function usePreview<Preview>(
  name: string,
  token: string | undefined,
  load: (api: Api, token: string) => Promise<Preview>,
) {
  const { data, error, reload } = usePublicData(
    [name, token],
    !!token && ((api) => load(api, token)),
  );
  const isRefused = hasCode(error, 'INVALID_TOKEN');

  /** Uses the link. If that is refused because it has died meanwhile, the preview says why. */
  async function spend(work: (token: string) => Promise<unknown>): Promise<void> {
    try {
      await work(token ?? '');
      void reload();
    } catch (thrown) {
      if (hasCode(thrown, 'INVALID_TOKEN', 'CONFLICT', 'FORBIDDEN')) await reload();
      throw thrown;
    }
  }

  return {
    data,
    isDead: token === '' || isRefused,
    isExpired: isRefused && error.reason === 'EXPIRED',
    /** A failure to read the link that may pass, such as being offline. */
    error: isRefused ? undefined : error,
    reload,
    spend,
  };
}
