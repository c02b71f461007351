import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { ENGLISH } from './language-tags.ts';

/** Texts by id. Each form of a plural is an entry of its own, such as `members.count_one`. */
export type Catalog = ReadonlyMap<string, string>;

export const builtInLanguages: readonly string[] = [ENGLISH, 'de', 'es', 'fr', 'ja'];

const ROOT = fileURLToPath(new URL('../../../languages', import.meta.url));
const textsByName = z.record(z.string(), z.unknown()).catch({});
const catalogs = new Map<string, Catalog>();

/** Reads an object of texts. Whatever is no text is left out, so that a fallback takes its place. */
export function textEntries(stored: unknown): [string, string][] {
  return Object.entries(textsByName.parse(stored)).flatMap(([name, text]) =>
    typeof text === 'string' && text !== '' ? [[name, text]] : [],
  );
}

function readArea(file: string): [string, string][] {
  try {
    const entries = textEntries(JSON.parse(readFileSync(join(ROOT, file), 'utf8')));
    return entries.map(([name, text]) => [`${basename(file, '.json')}.${name}`, text]);
  } catch {
    // English takes the place of a damaged file.
    return [];
  }
}

function readFolder(pattern: string): Catalog {
  const catalog =
    catalogs.get(pattern) ??
    new Map(globSync(`${pattern}/*.json`, { cwd: ROOT }).sort().flatMap(readArea));
  catalogs.set(pattern, catalog);
  return catalog;
}

/** The texts that Postern ships in a language. There are none for one that an operator added. */
export function builtInTexts(language: string): Catalog {
  if (language === ENGLISH) return readFolder('generated/*');
  return builtInLanguages.includes(language) ? readFolder(language) : new Map();
}

/** The English texts of `@postern/react`. */
export function englishScreenTexts(): Catalog {
  return readFolder('generated/screens');
}
