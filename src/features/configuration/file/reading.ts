import type { ParsedFile } from './parse-yaml.ts';
import { type Problem, withAncestors } from './problems.ts';
import type { Variables } from './references.ts';

/** What has been learned about a file so far. Its maps are by path. */
export interface Reading extends ParsedFile {
  variables: Variables;
  offsets: Map<string, number>;
  problems: Problem[];
  /** The values that have a problem. Whatever else is said about them would only follow from it. */
  faulty: Set<string>;
  /** The variable of each secret for which it is not set. */
  unsetSecrets: Map<string, string>;
  /** Where each variable was used. A private value is a URL, which may hold a secret. */
  uses: { name: string; path: string; as: 'secret' | 'private' | 'public' }[];
  spent: { values: number; characters: number };
}

export function startReading(file: ParsedFile, variables: Variables): Reading {
  return {
    ...file,
    variables,
    offsets: new Map(),
    problems: [],
    faulty: new Set(),
    unsetSecrets: new Map(),
    uses: [],
    spent: { values: 0, characters: 0 },
  };
}

/** Notes a problem at a value's line or, if the file lacks the value, at the nearest line above it. */
export function report(reading: Reading, path: string, message: string): undefined {
  const paths = withAncestors(path);
  if (paths.some((one) => reading.faulty.has(one))) return;

  const [offset = 0] = paths.flatMap((one) => reading.offsets.get(one) ?? []);
  reading.problems.push({ offset, path, message });
}

/** Like `report`, for a value that cannot be read and is then treated as left out. */
export function reject(reading: Reading, path: string, message: string): undefined {
  report(reading, path, message);
  reading.faulty.add(path);
}

/** The values of the variables that the file uses only where nothing is shown. */
export function hiddenValues({ uses, variables }: Reading): string[] {
  const shown = new Set(uses.filter((use) => use.as === 'public').map(({ name }) => name));
  const hidden = uses.filter(({ name, as }) => as === 'secret' || !shown.has(name));
  return hidden.flatMap(({ name }) => variables[name]?.trim() ?? []);
}
