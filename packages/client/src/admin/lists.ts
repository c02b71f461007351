import { PosternError } from '../errors.ts';
import { type Operations, pagedOperations } from '../generated/admin/operations.ts';
import type { RequestOptions } from '../request.ts';

interface Page<Item> {
  nodes: Item[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

type ItemOf<Result> = Result extends Page<infer Item> ? Item : never;

/** For each list that comes in pages, a method that yields all its items. */
export type AdminLists = {
  [Name in (typeof pagedOperations)[number]]: (
    ...parameters: Parameters<Operations[Name]>
  ) => AsyncGenerator<ItemOf<Awaited<ReturnType<Operations[Name]>>>, void>;
};

type ReadPage = (variables: object, options?: RequestOptions) => Promise<Page<unknown> | null>;

const PAGE_SIZE = 100;

/** Reads the next page only once the caller has taken every item of the last. */
async function* readAll(name: string, read: ReadPage, given = {}, options?: RequestOptions) {
  let variables: object = { first: PAGE_SIZE, ...given };

  for (;;) {
    const page = await read(variables, options);
    // An empty list would pass for the truth, and a caller who syncs might delete by it.
    if (!page) throw new PosternError('NOT_FOUND', `What ${name} lists does not exist.`);

    yield* page.nodes;
    if (!page.pageInfo.hasNextPage) return;
    variables = { ...variables, after: page.pageInfo.endCursor };
  }
}

export function createLists(api: Operations): AdminLists {
  const lists = Object.create(null);

  for (const name of pagedOperations) {
    const read: ReadPage = (...parameters) => Reflect.apply(api[name], api, parameters);
    lists[name] = (given?: object, options?: RequestOptions) => readAll(name, read, given, options);
  }
  return lists;
}
