import { createApi, type SendRequest } from '../api.ts';
import { type Operations, operations } from '../generated/admin/operations.ts';
import { type AdminLists, createLists } from './lists.ts';
import { sendWithRetries } from './retry.ts';
import { type AdminClientOptions, readAdminOptions } from './settings.ts';

export interface AdminClient {
  /** A typed method for each field that an admin key may call. It throws a `PosternError`. */
  readonly api: Operations;
  /** The lists of `api` as async iterators, which read page after page. */
  readonly each: AdminLists;
  /** Sends a GraphQL document of your own, and returns its data. */
  readonly request: SendRequest;
}

/** A client for a backend. A request that fails for a passing reason is repeated safely. */
export function createAdminClient(options: AdminClientOptions): AdminClient {
  const request = sendWithRetries(readAdminOptions(options));
  const api = createApi<Operations>(operations, request);

  return { api, each: createLists(api), request };
}
