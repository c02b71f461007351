import type {
  Change,
  FieldChange,
  Named,
  Outcome,
} from '../../../features/configuration/apply/outcome.ts';
import { allKinds } from '../../../features/configuration/kinds/all-kinds.ts';
import { printTable } from '../../output/print-table.ts';
import { printable } from '../../output/printable.ts';

const ACTIONS = {
  create: { sign: '+', done: 'created' },
  update: { sign: '~', done: 'updated' },
  delete: { sign: '-', done: 'deleted' },
};

/** The things whose ids a frontend or a client has to be given. */
const WITH_PUBLIC_IDS = ['directories', 'applications', 'clients'];

function label({ kind, key }: Named): string {
  return `${allKinds.find(({ section }) => section === kind)?.noun} ${key}`;
}

function show(value: unknown): string {
  return value === null ? '(none)' : JSON.stringify(value);
}

/** The lines from the first that differs to the last that does. */
function changedLines(before: unknown, after: unknown): string[] {
  const [old = [], next = []] = [before, after].map((text) =>
    text ? String(text).split('\n') : [],
  );

  for (const end of [0, -1]) {
    while (old.length > 0 && old.at(end) === next.at(end)) {
      old.splice(end, 1);
      next.splice(end, 1);
    }
  }
  return [...old.map((line) => `  - ${line}`), ...next.map((line) => `  + ${line}`)];
}

function describeField(change: FieldChange, isNew: boolean): string[] {
  if ('secret' in change) return [`${change.field}: (${isNew ? 'set' : 'changed'}, not shown)`];

  const { field, before, after } = change;
  if ([before, after].some((value) => typeof value === 'string' && value.includes('\n'))) {
    return [`${field}:`, ...changedLines(before, after)];
  }
  return [`${field}: ${isNew ? '' : `${show(before)} -> `}${show(after)}`];
}

function describeChange(change: Change): string[] {
  const { action, fields, notes } = change;
  const details = [
    ...fields.flatMap((field) => describeField(field, action === 'create')),
    ...notes.map((note) => `! ${note}`),
  ];
  return [`${ACTIONS[action].sign} ${label(change)}`, ...details.map((line) => `    ${line}`)];
}

function summarize(changes: Change[], dryRun: boolean): string {
  if (changes.length === 0) return 'No changes.';

  const counts = Object.entries(ACTIONS).map(([action, { done }]) => {
    const count = changes.filter((change) => change.action === action).length;
    return `${count} ${dryRun ? `to ${action}` : done}`;
  });
  return `${counts.join(', ')}.${dryRun ? ' This was a dry run, so nothing was changed.' : ''}`;
}

function printParagraph(lines: string[]): void {
  if (lines.length > 0) console.log(`${printable(lines.join('\n'))}\n`);
}

function printSection(heading: string, items: string[]): void {
  if (items.length > 0) printParagraph([heading, ...items.map((item) => `  ${item}`)]);
}

export function printOutcome(outcome: Outcome, dryRun: boolean): void {
  const { changes, adopted, unmanaged, unsetVariables, ids } = outcome;

  printParagraph(changes.flatMap(describeChange));
  printSection(
    'Already on the server, and taken to be these:',
    adopted.map((one) => `${label(one)} (${one.id})`),
  );
  printSection('Not in the file, and left alone (--prune deletes them):', unmanaged.map(label));
  printSection('Not set, so the stored values are kept:', unsetVariables);

  const rows = WITH_PUBLIC_IDS.flatMap((kind) =>
    Object.entries(ids[kind] ?? {}).map(([key, id]) => [label({ kind, key }), id]),
  );
  if (!dryRun) {
    printTable([['KEY', 'ID'], ...rows]);
    console.log();
  }
  console.log(summarize(changes, dryRun));
}
