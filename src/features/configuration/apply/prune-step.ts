import type { Call } from '../../../core/call/call.ts';
import { report } from '../file/reading.ts';
import type { Unmanaged } from './find-unmanaged.ts';
import type { Run } from './run.ts';
import { type Step, tentatively } from './run-steps.ts';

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
