import type { LinkKind, LinkPreviewFragment } from '@postern/client';
import { useUser } from '../../data/viewer.ts';
import { type LinkOptions, useLinkToken } from './use-link-token.ts';
import { usePreview } from './use-preview.ts';

/** What the hook of each kind of link gives. */
export interface MailedLink {
  /** `invalid` is a link of which nothing is known. `done` is one that was used on this screen. */
  status: 'loading' | 'ready' | 'done' | 'used' | 'expired' | 'invalid';
  /** Once the link is `done`, this stays as it was before. */
  link: LinkPreviewFragment | undefined;
  /** The address of the signed-in user, if the link is someone else's. */
  otherEmail: string | undefined;
  /** Why the link could not be read. `reload` tries again. */
  error: unknown;
  reload(): Promise<unknown>;
}

/** A link that was used, as it was before. */
export interface Finished {
  token: string;
  link: LinkPreviewFragment | undefined;
}

const STATUSES = { READY: 'ready', USED: 'used', EXPIRED: 'expired' } as const;

/** `last` may be of an earlier token, and is then ignored. */
export function useMailedLink<Last extends Finished>(
  kind: LinkKind,
  options: LinkOptions,
  last: Last | null,
) {
  const token = useLinkToken(options);
  const { user, loading } = useUser();
  const { data, isDead, error, reload, spend } = usePreview('linkPreview', token, (api, token) =>
    api.linkPreview({ token }),
  );

  const finished = last?.token === token ? last : null;
  const link = finished?.link ?? (data?.kind === kind ? data : undefined);
  const isOwn = link?.account ? link.account.userId === user?.id : link?.email === user?.email;

  function currentStatus(): MailedLink['status'] {
    if (finished) return 'done';
    if (isDead || (data && !link)) return 'invalid';
    // Nothing is offered until it is known who is signed in.
    return link && !loading ? STATUSES[link.status] : 'loading';
  }

  const state: MailedLink = {
    status: currentStatus(),
    link,
    otherEmail: link && !isOwn ? user?.email : undefined,
    error,
    reload,
  };
  return { state, finished, spend };
}
