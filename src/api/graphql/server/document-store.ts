import type { DocumentStore } from '@apollo/server';
import type { DocumentNode } from 'graphql';
import { LRUCache } from 'lru-cache';

/** The total length of cached queries. A parsed document takes about fifty times as much memory. */
const MAX_CHARACTERS = 200_000;

export interface Documents extends DocumentStore {
  /** Whether this text has passed the limits and validation, and need not be parsed again. */
  knows(query: string): boolean;
}

function sourceOf({ loc }: DocumentNode): string {
  return loc?.source.body ?? '';
}

/**
 * Creates a small cache of validated documents. With Apollo's default cache, a stream of distinct
 * queries can fill hundreds of megabytes.
 */
export function createDocumentStore(): Documents {
  const known = new Set<string>();
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (document) => sourceOf(document).length + 100,
    onInsert: (document) => known.add(sourceOf(document)),
    dispose: (document) => known.delete(sourceOf(document)),
  });

  return {
    knows: (query) => known.has(query),
    get: async (key) => documents.get(key),
    set: async (key, document) => void documents.set(key, document),
    delete: async (key) => documents.delete(key),
  };
}
