import { MAX_PAGE_SIZE, type Page, type PageRequest } from '../../db/queries/page.ts';
import { printTable } from './print-table.ts';

export interface ListOptions {
  json?: boolean;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Prints every page of a list, as JSON or as a table of the named columns. */
export async function printList<Item extends object>(
  readPage: (request: PageRequest) => Promise<Pick<Page<Item>, 'nodes' | 'pageInfo'>>,
  columns: Record<string, (item: Item) => string | number | null | undefined>,
  { json }: ListOptions,
): Promise<void> {
  const items: Item[] = [];
  let after: string | null = null;

  do {
    const { nodes, pageInfo } = await readPage({ first: MAX_PAGE_SIZE, after });
    items.push(...nodes);
    after = pageInfo.hasNextPage ? pageInfo.endCursor : null;
  } while (after);

  if (json) return printJson(items);

  const cellsOf = (item: Item) => Object.values(columns).map((cell) => String(cell(item) ?? ''));
  printTable([Object.keys(columns), ...items.map(cellsOf)]);
}
