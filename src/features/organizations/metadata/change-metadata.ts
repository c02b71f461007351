import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { adminMetadata, metadata } from '../../../core/users/profile-input.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import type { JsonObject, Metadata } from './read-metadata.ts';

/** The two objects as a caller gives them. Null stands for an empty one. */
export const givenMetadata = z.object({
  metadata: metadata.nullish(),
  adminMetadata: adminMetadata.nullish(),
});

export const metadataUpdate = givenMetadata.extend({ mergeMetadata: z.boolean().nullish() });

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Applies a JSON merge patch (RFC 7396). A map keeps a key such as `__proto__` an ordinary one. */
function merge(stored: unknown, patch: JsonObject): JsonObject {
  const merged = new Map(isObject(stored) ? Object.entries(stored) : []);

  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) ? merge(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

/**
 * Returns those of the two objects that an update changes, as they are to be stored. `read` is
 * called only if the update names one, and must read a row that is locked.
 */
export async function changedMetadata(
  update: z.output<typeof metadataUpdate>,
  read: () => Promise<Metadata>,
): Promise<Partial<Metadata>> {
  const fields = givenMetadata.keyof().options.filter((field) => update[field] !== undefined);
  if (fields.length === 0) return {};

  const stored = await read();
  const changes: Partial<Metadata> = {};
  for (const field of fields) {
    const given = update[field];
    const value = given && update.mergeMetadata ? merge(stored[field], given) : (given ?? {});
    if (!isDeepStrictEqual(structuredClone(value), stored[field])) changes[field] = value;
  }

  // A small patch can take the whole over its limit.
  parseInput(givenMetadata, changes);
  return changes;
}
