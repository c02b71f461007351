import {
  type DocumentNode,
  type FieldNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../../db/queries/page.ts';

interface Size {
  depth: number;
  aliases: number;
  /** The number of fields at the top level of the selection. */
  width: number;
  /** `once` is the cost of fields that resolve once, and `perItem` of those for each page item. */
  once: number;
  perItem: number;
}

export interface Measure {
  depth: number;
  aliases: number;
  mutations: number;
  cost: number;
}

const NOTHING: Size = { depth: 0, aliases: 0, width: 0, once: 0, perItem: 0 };

function pageSizeOf(field: FieldNode): number {
  const first = field.arguments?.find((argument) => argument.name.value === 'first')?.value;
  if (first === undefined || first.kind === Kind.NULL) return DEFAULT_PAGE_SIZE;
  if (first.kind !== Kind.INT) return MAX_PAGE_SIZE;
  return Math.max(1, Math.min(Number(first.value), MAX_PAGE_SIZE));
}

function sum(left: Size, right: Size): Size {
  return {
    depth: Math.max(left.depth, right.depth),
    aliases: left.aliases + right.aliases,
    width: left.width + right.width,
    once: left.once + right.once,
    perItem: left.perItem + right.perItem,
  };
}

/** Measures each operation with its fragments expanded, in time linear in the document's size. */
export function measureOperations({ definitions }: DocumentNode): Measure[] {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const fragmentSizes = new Map<string, Size>();

  function measureFragment(name: string): Size {
    if (!fragmentSizes.has(name)) {
      // A cyclic spread counts as zero here. GraphQL validation rejects it later.
      fragmentSizes.set(name, NOTHING);
      const fragment = fragments.find((candidate) => candidate.name.value === name);
      fragmentSizes.set(name, measureSet(fragment?.selectionSet));
    }
    return fragmentSizes.get(name) ?? NOTHING;
  }

  function measure(node: SelectionNode): Size {
    if (node.kind === Kind.FRAGMENT_SPREAD) return measureFragment(node.name.value);
    if (node.kind === Kind.INLINE_FRAGMENT) return measureSet(node.selectionSet);

    const name = node.name.value;
    const inner = measureSet(node.selectionSet);
    const cost = 1 + inner.once + inner.perItem * pageSizeOf(node);
    const isItems = name === 'nodes' || name === 'edges';

    return {
      // Introspection queries are always deep, so their depth is not counted. GraphQL's own
      // validation limits how their lists nest.
      depth: name.startsWith('__') ? 1 : 1 + inner.depth,
      aliases: inner.aliases + (node.alias ? 1 : 0),
      width: 1,
      once: isItems ? 0 : cost,
      perItem: isItems ? cost : 0,
    };
  }

  function measureSet(set: SelectionSetNode | undefined): Size {
    return set?.selections.map(measure).reduce(sum, NOTHING) ?? NOTHING;
  }

  // Fragments are also measured by themselves, since GraphQL validates even unused ones.
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  return [...operations, ...fragments].map((root) => {
    const { depth, aliases, width, once, perItem } = measureSet(root.selectionSet);
    const operation = 'operation' in root ? root.operation : undefined;

    return {
      depth: operation ? depth : 0,
      aliases,
      mutations: operation === 'mutation' ? width : 0,
      cost: once + perItem,
    };
  });
}
