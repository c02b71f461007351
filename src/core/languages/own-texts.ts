import { LRUCache } from 'lru-cache';
import { perRuntime, type Runtime } from '../../db/runtime.ts';
import { type Catalog, textEntries } from '../../platform/languages/built-in-texts.ts';
import type { Application } from '../applications/application.ts';

const MAX_CACHED_CHARACTERS = 8_000_000;

const cacheOf = perRuntime(
  () =>
    new LRUCache<string, Catalog>({
      maxSize: MAX_CACHED_CHARACTERS,
      sizeCalculation: (texts) =>
        [...texts].reduce((size, [id, text]) => size + id.length + text.length, 1),
    }),
);

export async function readOwnTexts(
  { db }: Runtime,
  applicationId: string,
  language: string,
): Promise<Catalog> {
  const row = await db.kysely
    .selectFrom('application_texts')
    .select('texts')
    .where('applicationId', '=', applicationId)
    .where('language', '=', language)
    .executeTakeFirst();
  return new Map(textEntries(row?.texts));
}

/**
 * The operator's texts in one language. The application's row says which languages have any, and
 * when each last changed, so a replica reads them once for each change, when they are first needed.
 */
export async function ownTexts(
  runtime: Runtime,
  application: Application,
  language: string,
): Promise<Catalog> {
  const version = application.textVersions?.[language];
  if (version === undefined) return new Map();

  const cache = cacheOf(runtime);
  const key = `${application.id} ${language} ${version}`;
  const cached = cache.get(key);
  if (cached) return cached;

  const texts = await readOwnTexts(runtime, application.id, language);
  cache.set(key, texts);
  return texts;
}
