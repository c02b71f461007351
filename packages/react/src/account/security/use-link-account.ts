import { PosternError } from '@postern/client';
import { useContext, useEffect, useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import { type KeptLink, useKeptLink } from '../../provider/link-return.ts';
import { ProfileContext } from '../profile-options.ts';

export interface LinkAccount {
  /** Sends the browser to a provider from `useSignInOptions`. It comes back to this page. */
  link(provider: { slug: string; name: string }): Promise<void>;
  /** How it went, once the browser is back. */
  result: { providerName: string; linked: boolean; reason?: string } | undefined;
}

function isRedirectRefused(error: unknown): boolean {
  return error instanceof PosternError && error.fields.some(({ field }) => field === 'redirectUrl');
}

/** Links an outside account to the user. */
export function useLinkAccount(options: { redirectUrl?: string } = {}): LinkAccount {
  const client = usePostern();
  const { inDialog = false, ...profile } = useContext(ProfileContext);
  const redirectUrl = options.redirectUrl ?? profile.redirectUrl;
  const [kept, keep] = useKeptLink();
  const [finished, setFinished] = useState<KeptLink>();

  // The result is taken out of storage, so that a reload does not announce it again.
  useEffect(() => {
    if (!kept?.outcome || kept.inDialog !== inDialog || kept.from !== location.href) return;
    setFinished(kept);
    keep(null);
  }, [kept, keep, inDialog]);

  async function link({ slug: provider, name: providerName }: { slug: string; name: string }) {
    const { href, origin, pathname } = location;
    setFinished(undefined);

    // A page cannot read the allowed URLs, so it tries the nearest first. With none given, Postern
    // takes the application's first.
    const urls = redirectUrl ? [redirectUrl] : [...new Set([href, origin + pathname]), undefined];
    for (const url of urls) {
      try {
        await client.linkOAuth({ provider, redirectUrl: url });
        return keep({ providerName, from: href, pageLoadedAt: performance.timeOrigin, inDialog });
      } catch (error) {
        if (url === urls.at(-1) || !isRedirectRefused(error)) throw error;
      }
    }
  }

  return {
    link,
    result: finished?.outcome && { providerName: finished.providerName, ...finished.outcome },
  };
}
