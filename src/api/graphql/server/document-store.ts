import type { DocumentStore } from '@apollo/server';
import type { DocumentNode } from 'graphql';
import { LRUCache } from 'lru-cache';

/** The total length of cached queries. A parsed document takes about fifty times as much memory. */
const MAX_CHARACTERS = 200_000;

/**
 * Creates a small cache of validated documents. With Apollo's default cache, a stream of distinct
 * queries can fill hundreds of megabytes.
 */
export function createDocumentStore(): DocumentStore {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ loc }) => (loc?.source.body.length ?? 0) + 100,
  });

  return {
    get: async (key) => documents.get(key),
    set: async (key, document) => void documents.set(key, document),
    delete: async (key) => documents.delete(key),
  };
}
