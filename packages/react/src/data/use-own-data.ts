import type { Api, Key } from './cache.ts';
import { type Loaded, useData } from './use-data.ts';
import { type LoadedList, type LoadPage, useList } from './use-list.ts';

// The package exports these as `useData` and `useList`. They keep an application's keys apart from
// the components', so that its own `['members']` or `['me']` cannot take the place of theirs.

/**
 * Loads data of the signed-in user, and drops it when the session or the organization changes. It is
 * read again after every action. `key` names it, with every value that it depends on.
 */
export function useOwnData<Data>(
  key: Key,
  load: ((api: Api) => Promise<Data>) | false,
): Loaded<Data> {
  return useData(['ownData', ...key], load);
}

/** Like `useData`, for a connection. Reading it again reads every page that is on screen. */
export function useOwnList<Node>(key: Key, loadPage: LoadPage<Node> | false): LoadedList<Node> {
  return useList(['ownList', ...key], loadPage);
}
