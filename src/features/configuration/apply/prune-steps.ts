import type { Call } from '../../../core/call/call.ts';
import { report } from '../file/reading.ts';
import { DEFAULT_KEY, type Kind, SERVER } from '../kind.ts';
import { kindsOwnedBy, type StoredThings } from '../kinds/all-kinds.ts';
import type { Known } from '../stored-things.ts';
import { type Named, nameOf } from './outcome.ts';
import type { Run } from './run.ts';
import { type Step, tentatively } from './run-steps.ts';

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
export function findUnmanaged({ matches }: Run, stored: StoredThings): Unmanaged[] {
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
  return search();
}

export function pruneStep(run: Run, { kind, known, name, path, goesWithOwner }: Unmanaged): Step {
  return {
    async run(tx: Call) {
      const notes = (await kind.notesOnRemoving?.(tx, known)) ?? [];
      if (!goesWithOwner) await tentatively(tx, () => kind.remove(tx, known));

      run.outcome.changes.push({ action: 'delete', ...name, fields: [], notes });
      run.touched.push({ kind, stored: known });
      return true;
    },

    fail({ message }) {
      report(
        run.reading,
        path,
        `The ${kind.noun} ${name.key} is not here, and cannot be pruned. ${message}`,
      );
    },
  };
}
