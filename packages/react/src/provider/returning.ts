import { isHandOverUrl, type PosternClient } from '@postern/client';
import { createStore, type Store } from './store.ts';

/** How far the page is with a session that Postern's `/login` has sent it. */
export interface Returning {
  pending: boolean;
  error?: unknown;
}

export function watchReturning(): Store<Returning> {
  return createStore({ pending: typeof document !== 'undefined' && isHandOverUrl(location.href) });
}

/** Goes to a path of this site. Returns whether that loads another page. */
function returnToPath(returnTo = ''): boolean {
  const target = returnTo.startsWith('/') && new URL(returnTo, location.href);
  if (!target || target.origin !== location.origin || target.href === location.href) return false;

  const isOtherPage = target.pathname + target.search !== location.pathname + location.search;
  if (isOtherPage || target.hash) location.replace(target);
  return isOtherPage;
}

export async function finishReturning(client: PosternClient, returning: Store<Returning>) {
  if (!returning.get().pending) return;

  try {
    const finished = await client.finishRedirect();
    if (!returnToPath(finished?.returnTo)) returning.set({ pending: false });
  } catch (error) {
    returning.set({ pending: false, error });
  }
}
