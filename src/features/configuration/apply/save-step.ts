import { isDeepStrictEqual } from 'node:util';
import type { Call } from '../../../core/call/call.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { secretsOf } from '../file-shape.ts';
import { type Kind, type Saving, SERVER, type Stored, type Values } from '../kind.ts';
import { storeKey } from '../stored-things.ts';
import { pick, withoutDefaults } from '../values.ts';
import { changedFields, nameOf } from './outcome.ts';
import type { Wanted } from './read-wanted.ts';
import { type Run, reportRefusal, savingOf } from './run.ts';
import { type Step, tentatively } from './run-steps.ts';

async function readBack(
  tx: Call,
  kind: Kind,
  ownerId: string,
  id?: string,
): Promise<Stored | undefined> {
  if (id === undefined) return undefined;
  const things = await kind.list(tx, { ownerId, id });
  return things.find((one) => one.id === id && one.ownerId === ownerId);
}

function isAsWanted(kind: Kind, { key, settings, stored }: Saving<Values>): boolean {
  if (!stored) return false;

  const essence = (values: Values) => withoutDefaults(kind, key, values);
  const wanted = { ...pick(stored.values, secretsOf(kind)), ...settings };
  return isDeepStrictEqual(essence(wanted), essence(stored.values));
}

/** A file can spell a stored value in many ways, so only saving it shows whether it differs. */
async function save(tx: Call, kind: Kind, saving: Saving<Values>): Promise<Stored | undefined> {
  if (isAsWanted(kind, saving)) return saving.stored;

  return tentatively(
    tx,
    async () => readBack(tx, kind, saving.ownerId, await kind.save(tx, saving)),
    (after) => !isDeepStrictEqual(after?.values, saving.stored?.values),
  );
}

/** A changed key looks like one thing gone and another new, which would cost its id and its users. */
function noteLookalike({ lacking }: Run, kind: Kind, { ownerId, values }: Stored): string[] {
  const name = kind.keying?.recognizedBy;
  const twin =
    name &&
    lacking.find(
      (one) =>
        one.kind === kind &&
        one.known.ownerId === ownerId &&
        one.known.values[name] === values[name],
    );
  if (!twin) return [];

  const key = twin.known.shownKey;
  return [
    `This is new, and ${key} has the same ${name}. To change a key, add "formerKey: ${key}".`,
  ];
}

function recordOutcome(run: Run, wanted: Wanted, saving: Saving<Values>, after?: Stored): void {
  const { kind, key, owner } = wanted;
  const { outcome } = run;
  const before = run.matches.get(wanted);
  const name = nameOf(kind, key, owner?.key);

  if (before && before.key !== key) outcome.adopted.push({ ...name, id: before.id });
  if (after && kind.keying && (before || !run.options.dryRun)) {
    outcome.ids[name.kind] = Object.assign(outcome.ids[name.kind] ?? {}, { [name.key]: after.id });
  }
  if (isDeepStrictEqual(before?.values, after?.values)) return;

  const values = after?.values ?? {};
  outcome.changes.push({
    action: before ? 'update' : 'create',
    ...name,
    fields: changedFields(kind, before?.values ?? kind.defaults?.(key, values) ?? {}, values),
    notes: [
      ...(after && !before ? noteLookalike(run, kind, after) : []),
      ...(kind.notesOnSaving?.({ ...saving, stored: before }, values) ?? []),
    ],
  });
  if (after) run.touched.push({ kind, stored: after });
}

/** Makes one thing as the file describes it. */
export function saveStep(run: Run, wanted: Wanted): Step {
  const { kind, key, owner, settings } = wanted;
  const findOwnerId = () => (owner ? run.current.get(owner)?.id : SERVER);

  return {
    async run(tx) {
      const ownerId = findOwnerId();
      if (ownerId === undefined) return false;
      // Its problem has been reported. `makeWay` still lets what it owns be checked.
      if (!settings) throw badInput('settings', 'Cannot be read.');

      const stored = run.current.get(wanted);
      // That it cannot move has been reported too.
      if (stored && stored.ownerId !== ownerId) return true;

      const saving = savingOf(wanted, { ownerId, stored, settings }, run.options);
      const after = await save(tx, kind, saving);

      if (after) run.current.set(wanted, after);
      if (after && after.key !== key) await storeKey(tx, kind, after.id, key);
      recordOutcome(run, wanted, saving, after);
      return true;
    },

    async makeWay(tx) {
      const ownerId = findOwnerId();
      if (ownerId === undefined) return;

      const slot = { ownerId, key, pinnedId: wanted.id, stored: run.current.get(wanted) };
      const id = await tentatively(tx, async () => kind.makeWay?.(tx, slot, settings));
      const after = await readBack(tx, kind, ownerId, id);
      if (after) run.current.set(wanted, after);
    },

    fail(error) {
      if (settings) reportRefusal(run.reading, wanted, error);
    },
  };
}
