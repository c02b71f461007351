import { isId } from '../../platform/crypto/ids.ts';
import { badInput } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';

export const DEFAULT_PAGE_SIZE = 50;
export const MAX_PAGE_SIZE = 200;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  nodes: Node[];
  edges: { cursor: string; node: Node }[];
  pageInfo: {
    hasPreviousPage: boolean;
    hasNextPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
}

/** The page's size, and the id after which it starts. */
export function readPageRequest({ first, after }: PageRequest): {
  size: number;
  afterId: string | null;
} {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 1 || size > MAX_PAGE_SIZE) {
    throw badInput('first', untranslated(`Must be from 1 to ${MAX_PAGE_SIZE}.`));
  }
  if (after == null) return { size, afterId: null };

  const afterId = Buffer.from(after, 'base64url').toString();
  if (!isId(afterId))
    throw badInput('after', untranslated('Must be a cursor from an earlier page.'));
  return { size, afterId };
}

/** Makes a page. Pass one row more than its size, if there is one, to set `hasNextPage`. */
export function toPage<Node extends { id: string }>(
  rows: Node[],
  { first, after }: PageRequest,
  positionOf = (node: Node) => node.id,
): Page<Node> {
  const nodes = rows.slice(0, first ?? DEFAULT_PAGE_SIZE);
  const edges = nodes.map((node) => ({
    cursor: Buffer.from(positionOf(node)).toString('base64url'),
    node,
  }));
  const pageInfo = {
    hasPreviousPage: after != null,
    hasNextPage: rows.length > nodes.length,
    startCursor: edges[0]?.cursor ?? null,
    endCursor: edges.at(-1)?.cursor ?? null,
  };
  return { nodes, edges, pageInfo };
}

/**
 * A page of entities, newest first: `find` adds `after` to its filter and passes `options` on.
 * It needs an index on the filter's columns and then `id`.
 */
export async function findPage<Node extends { id: string }>(
  request: PageRequest,
  find: (
    after: { id?: { $lt: string } },
    options: { orderBy: { id: 'desc' }; limit: number },
  ) => Promise<Node[]>,
): Promise<Page<Node>> {
  const { size, afterId } = readPageRequest(request);
  const after = afterId ? { id: { $lt: afterId } } : {};

  return toPage(await find(after, { orderBy: { id: 'desc' }, limit: size + 1 }), request);
}
