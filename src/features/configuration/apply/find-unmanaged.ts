import { type Reading, report } from '../file/reading.ts';
import { DEFAULT_KEY, type Kind, SERVER } from '../kind.ts';
import { kindsOwnedBy, type StoredThings } from '../kinds/all-kinds.ts';
import { directories } from '../kinds/directories.ts';
import type { Known } from '../stored-things.ts';
import type { Matches } from './match-things.ts';
import { type Named, nameOf } from './outcome.ts';

/** A stored thing that the file lacks. */
export interface Unmanaged {
  kind: Kind;
  known: Known;
  name: Named;
  /** The place in the file where it is missing. */
  path: string;
  goesWithOwner: boolean;
}

/** Lists what is owned before its owner. The default directory and application always stay. */
export function findUnmanaged(
  matches: Matches,
  stored: StoredThings,
  directory?: Known,
): Unmanaged[] {
  const inFile = new Map([...matches].map(([wanted, known]) => [known, wanted]));

  function search(ownerKind?: Kind, owner?: Known, above = '', goesWithOwner = false): Unmanaged[] {
    const managed = owner && inFile.get(owner);

    return kindsOwnedBy(ownerKind).flatMap((kind) => {
      const path = managed ? `${managed.path}.${kind.section}` : above || kind.section;

      return (stored.get(kind)?.get(owner?.id ?? SERVER) ?? []).flatMap((known) => {
        const isDefault = kind.keying?.isServerWide && known.key === DEFAULT_KEY;
        if (inFile.has(known) || isDefault) return search(kind, known, path);

        const name = nameOf(kind, known.shownKey, managed?.key ?? owner?.shownKey);
        const owned = search(kind, known, path, kind.removesWhatItOwns);
        return [...owned, { kind, known, name, path, goesWithOwner }];
      });
    });
  }
  return search(directory && directories, directory);
}

/**
 * The users of any other directory stop a file that forgot it. The default one is never deleted, so
 * nothing would stop such a file from emptying it.
 */
export function checkPrunable(reading: Reading, matches: Matches, stored: StoredThings): void {
  const directory = stored
    .get(directories)
    ?.get(SERVER)
    ?.find(({ key }) => key === DEFAULT_KEY);
  if ([...matches.values()].some((known) => known === directory)) return;
  if (findUnmanaged(matches, stored, directory).length === 0) return;

  const message = `With --prune the file stands for the whole server, and it lacks the directory ${DEFAULT_KEY}. Add it with what it has, or add "${DEFAULT_KEY}: {}" to empty it.`;
  report(reading, 'directories', message);
}
