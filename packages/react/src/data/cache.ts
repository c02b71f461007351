import type { PosternClient, Session } from '@postern/client';
import type { QueryClient } from '@tanstack/react-query';
import type { Connection } from '../provider/connection.ts';
import { hasCode, isRefusal } from './failures.ts';

export type Api = PosternClient['api'];

/** Names what is loaded, with every value that it depends on: `['members', organizationId]`. */
export type Key = readonly [string, ...unknown[]];

/** A refusal is stored in place of the data, so that nothing refused can stay on screen. */
export type Outcome<Data> =
  { data: Data; refusal?: undefined } | { data?: undefined; refusal: unknown };

export const CAPABILITIES = 'capabilities';

/** Data belongs to one session and one organization, and is never shown in another. */
export function scopeOf(session: Session | null | undefined): string {
  return `${session?.id} ${session?.organizationId}`;
}

export function liveKey(session: Session | null | undefined, [name, ...values]: Key): unknown[] {
  return ['live', name, scopeOf(session), ...values];
}

/** Reads again everything that is on screen. */
export function reloadAll(queries: QueryClient): Promise<void> {
  return queries.invalidateQueries({ queryKey: ['live'] });
}

export async function outcomeOf<Data>(
  { client, queries }: Connection,
  [name]: Key,
  load: (api: Api) => Promise<Data>,
): Promise<Outcome<Data>> {
  try {
    return { data: await load(client.api) };
  } catch (error) {
    if (!isRefusal(error)) throw error;

    // The user's rights have changed, so what the screen offers must change too.
    if (hasCode(error, 'FORBIDDEN') && name !== CAPABILITIES) {
      void queries.invalidateQueries({ queryKey: ['live', CAPABILITIES] });
    }
    return { refusal: error };
  }
}
