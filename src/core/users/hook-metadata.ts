import { z } from 'zod';
import { untranslated } from '../../platform/errors/wording.ts';
import type { HookUser } from '../hooks/question.ts';
import { adminMetadata, metadata } from './profile-input.ts';

type Metadata = Record<string, unknown>;

const changes = z.record(z.string(), z.unknown(), untranslated('Must be a JSON object.'));

/** Sets the keys that `changed` has, and removes those that are null there. */
function merge(before: Metadata, changed: Metadata): Metadata {
  const entries = Object.entries({ ...before, ...changed });
  return Object.fromEntries(entries.filter(([key]) => changed[key] !== null));
}

/** The answer of a hook that may change a user's metadata. It yields the metadata as a whole. */
export function metadataAnswer(user: HookUser) {
  const mergedInto = (before: Metadata, whole: typeof metadata) =>
    changes
      .transform((changed) => merge(before, changed))
      .pipe(whole)
      .nullish();

  return z.strictObject({
    metadata: mergedInto(user.metadata, metadata),
    adminMetadata: mergedInto(user.adminMetadata, adminMetadata),
  });
}
