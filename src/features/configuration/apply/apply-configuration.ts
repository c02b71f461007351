import type { Call } from '../../../core/call/call.ts';
import type { OperatorError } from '../../../platform/errors/errors.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import type { ParsedFile } from '../file/parse-yaml.ts';
import { pathTo, refusal } from '../file/problems.ts';
import { hiddenValues, type Reading, reject, startReading } from '../file/reading.ts';
import type { Variables } from '../file/references.ts';
import { secretsOf } from '../file-shape.ts';
import { readAllStored } from '../kinds/all-kinds.ts';
import { checkPrunable, findUnmanaged } from './find-unmanaged.ts';
import { checkMatches, type Matches, matchThings, ownerIdOf } from './match-things.ts';
import { inOrderOf, type Outcome } from './outcome.ts';
import { pruneStep } from './prune-step.ts';
import { readWanted, type Wanted } from './read-wanted.ts';
import { type ApplyOptions, type Run, reportRefusal, savingOf } from './run.ts';
import { asRefusal, runSteps, tentatively } from './run-steps.ts';
import { saveStep } from './save-step.ts';

/** An unset variable keeps a stored secret, so it is a problem only where there is none. */
function checkSecrets(reading: Reading, things: Wanted[], matches: Matches): void {
  for (const wanted of things) {
    for (const name of secretsOf(wanted.kind)) {
      const path = pathTo(wanted.path, name);
      const variable = reading.unsetSecrets.get(path);
      if (!variable || matches.get(wanted)?.values[name]) continue;

      reject(
        reading,
        path,
        `The variable ${variable} is not set, and there is no stored value to keep.`,
      );
    }
  }
}

/** Does the checks that take the network, while no lock or connection is held. */
async function prepare(call: Call, reading: Reading, things: Wanted[], options: ApplyOptions) {
  const matches = matchThings(things, await readAllStored(call));
  checkSecrets(reading, things, matches);

  for (const wanted of things) {
    const { kind, settings, path } = wanted;
    if (!kind.prepare || !settings) continue;

    const place = {
      ownerId: ownerIdOf(matches, wanted) ?? '',
      stored: matches.get(wanted),
      settings,
    };
    await kind.prepare(call, savingOf(wanted, place, options)).catch((error: unknown) => {
      reportRefusal(reading, wanted, asRefusal(error));
      reading.faulty.add(path);
    });
  }
}

/** No rule is known to quote a secret. This keeps that true of the rules that are still to come. */
function refuseFile(reading: Reading): OperatorError {
  const { source, problems } = reading;
  const secrets = hiddenValues(reading);
  const hide = (text: string, secret: string) =>
    secret.length < 8 ? text : text.replaceAll(secret, '(a secret)');

  return refusal(
    source,
    problems.map((one) => ({ ...one, message: secrets.reduce(hide, one.message) })),
  );
}

async function applyAll(
  tx: Call,
  read: Reading,
  things: Wanted[],
  options: ApplyOptions,
): Promise<Run> {
  const reading = { ...read, problems: [...read.problems], faulty: new Set(read.faulty) };
  const stored = await readAllStored(tx);
  const matches = matchThings(things, stored);
  checkMatches(reading, matches);
  checkSecrets(reading, things, matches);

  // What a faulty file seems to lack may only be misspelled.
  if (options.prune && reading.problems.length === 0) checkPrunable(reading, matches, stored);
  const lacking = reading.problems.length > 0 ? [] : findUnmanaged(matches, stored);

  const unmanaged = options.prune ? [] : lacking.map(({ name }) => name);
  const unsetVariables = [...new Set(reading.unsetSecrets.values())];
  const outcome: Outcome = { changes: [], unmanaged, adopted: [], unsetVariables, ids: {} };
  const current = new Map(matches);
  const run: Run = { reading, options, matches, lacking, current, outcome, touched: [] };

  await runSteps(tx, [
    ...(options.prune ? lacking.map((one) => pruneStep(run, one)) : []),
    ...things.map((wanted) => saveStep(run, wanted)),
  ]);
  if (reading.problems.length > 0) throw refuseFile(reading);

  outcome.changes = inOrderOf(things, outcome.changes);
  return run;
}

/**
 * Makes the server's set-up what the file describes, in one transaction. A dry run makes the same
 * changes and then undoes them, so it finds the same problems.
 */
export async function applyConfiguration(
  call: Call,
  file: ParsedFile,
  variables: Variables,
  options: ApplyOptions = {},
): Promise<Outcome> {
  const reading = startReading(file, variables);
  const things = readWanted(reading);
  await prepare(call, reading, things, options);

  const { outcome, touched } = await changeSetUp(call, (tx) =>
    tentatively(
      tx,
      () => applyAll(tx, reading, things, options),
      () => !options.dryRun,
    ),
  );

  if (!options.dryRun) for (const { kind, stored } of touched) await kind.finish?.(call, stored);
  return outcome;
}
