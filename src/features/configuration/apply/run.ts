import type { PosternError } from '../../../platform/errors/errors.ts';
import { pathTo } from '../file/problems.ts';
import { type Reading, report } from '../file/reading.ts';
import type { Kind, Saving, Stored, Values } from '../kind.ts';
import type { Unmanaged } from './find-unmanaged.ts';
import type { Matches } from './match-things.ts';
import type { Outcome } from './outcome.ts';
import type { Wanted } from './read-wanted.ts';

export interface ApplyOptions {
  dryRun?: boolean;
  prune?: boolean;
  /** Allows sign-in methods that may lock admins out. */
  force?: boolean;
}

/** One attempt at the transaction, which may be rolled back and run again. */
export interface Run {
  reading: Reading;
  options: ApplyOptions;
  /** What was stored at the start. */
  matches: Matches;
  /** What was stored then, and is not in the file. */
  lacking: Unmanaged[];
  /** What is stored now. */
  current: Map<Wanted, Stored>;
  outcome: Outcome;
  /** The things that changed, and so may have batches to finish. */
  touched: { kind: Kind; stored: Stored }[];
}

export function savingOf(
  { key, id: pinnedId }: Wanted,
  place: Pick<Saving<Values>, 'ownerId' | 'stored' | 'settings'>,
  { force = false }: ApplyOptions,
): Saving<Values> {
  return { ...place, key, pinnedId, force };
}

/** Reports a feature's error at the lines of the settings that it names. */
export function reportRefusal(reading: Reading, { path }: Wanted, error: PosternError): void {
  const { fields } = error.details;
  if (!fields) report(reading, path, error.message);
  for (const { field, message } of fields ?? []) report(reading, pathTo(path, field), message);
}
