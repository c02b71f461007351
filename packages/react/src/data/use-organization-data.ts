import type { Api, Key } from './cache.ts';
import { type Loaded, useData } from './use-data.ts';
import { type LoadedList, type Page, useList } from './use-list.ts';
import { useOrganization } from './viewer.ts';

/** Until the active organization is known, its own loading or failure is what there is to tell. */
function stateBefore({ organization, loading, error, reload }: ReturnType<typeof useOrganization>) {
  return organization ? {} : { loading, error, reload };
}

/** Like `useData`, for something of the active organization, whose id `load` gets. */
export function useOrganizationData<Data>(
  key: Key,
  load: ((api: Api, id: string) => Promise<Data>) | false,
): Loaded<Data> {
  const active = useOrganization();
  const id = active.organization?.id;
  const loaded = useData(key, id !== undefined && load && ((api) => load(api, id)));

  return { ...loaded, ...stateBefore(active) };
}

/** Like `useList`, for a list of the active organization, whose id `load` gets. */
export function useOrganizationList<Node>(
  key: Key,
  load: ((api: Api, id: string, after: string | null) => Promise<Page<Node> | null>) | false,
): LoadedList<Node> {
  const active = useOrganization();
  const id = active.organization?.id;
  const list = useList(key, id !== undefined && load && ((api, after) => load(api, id, after)));

  return { ...list, ...stateBefore(active) };
}
