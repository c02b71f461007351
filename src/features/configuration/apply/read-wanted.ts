import type { z } from 'zod';
import { isGroup } from '../../../core/applications/policy-input.ts';
import { defaultIssueText } from '../../../platform/formats/issue-text.ts';
import { pathTo, refusal } from '../file/problems.ts';
import { readValues } from '../file/read-values.ts';
import { type Reading, report } from '../file/reading.ts';
import { FILE_VERSION, fileShape, identity } from '../file-shape.ts';
import { type Kind, ONLY_ONE, type Values } from '../kind.ts';
import { kindsOwnedBy } from '../kinds/all-kinds.ts';

/** One thing as the file describes it. */
export interface Wanted extends z.output<typeof identity> {
  kind: Kind;
  key: string;
  path: string;
  owner?: Wanted;
  /** Missing if they have a problem. */
  settings?: Values;
}

function parse<Value>(reading: Reading, schema: z.ZodType<Value>, given: unknown, path: string) {
  const { data, error } = schema.safeParse(given, { error: defaultIssueText });
  for (const issue of error?.issues ?? []) {
    report(reading, issue.path.reduce(pathTo, path), issue.message);
  }
  return data;
}

function readThing(reading: Reading, wanted: Wanted, values: Values): Wanted[] {
  const { kind, path } = wanted;
  const others = [
    ...kindsOwnedBy(kind).map(({ section }) => section),
    ...(kind.keying ? Object.keys(identity.shape) : []),
  ];
  const given = Object.entries(values).filter(([name]) => !others.includes(name));

  const thing = {
    ...wanted,
    ...(kind.keying && parse(reading, identity, values, path)),
    settings: parse(reading, kind.settings, Object.fromEntries(given), path),
  };
  return [thing, ...readSections(reading, values, thing)];
}

function readSection(reading: Reading, kind: Kind, section: Values, owner?: Wanted): Wanted[] {
  const { key: keyRule, rank = () => 0 } = kind;
  const sectionPath = pathTo(owner?.path ?? '', kind.section);
  if (!keyRule)
    return readThing(reading, { kind, key: ONLY_ONE, path: sectionPath, owner }, section);

  const entries = Object.entries(section).flatMap(([typed, values]) => {
    const path = pathTo(sectionPath, typed);
    const key = parse(reading, keyRule, typed, path);
    return key !== undefined && isGroup(values) ? [{ key, path, values }] : [];
  });
  return entries
    .toSorted((a, b) => rank(a.key) - rank(b.key))
    .flatMap(({ values, ...place }) => readThing(reading, { kind, owner, ...place }, values));
}

function readSections(reading: Reading, values: Values, owner?: Wanted): Wanted[] {
  return kindsOwnedBy(owner?.kind).flatMap((kind) => {
    const section = values[kind.section];
    return isGroup(section) ? readSection(reading, kind, section, owner) : [];
  });
}

function placeOf({ kind, owner }: Wanted, key: string): string {
  return `${kind.keying?.isServerWide ? '' : owner?.path} ${kind.section} ${key}`;
}

/** A server could not tell whether such a key has moved yet, and would mix up the two things. */
function checkFormerKeys(reading: Reading, things: Wanted[]): void {
  const byPlace = new Map(things.map((thing) => [placeOf(thing, thing.key), thing]));

  for (const thing of things) {
    const other = thing.formerKey && byPlace.get(placeOf(thing, thing.formerKey));
    if (!other || other === thing) continue;

    const message = `${other.path} has this key. Free a key in one apply, and use it again in a later one.`;
    report(reading, pathTo(thing.path, 'formerKey'), message);
  }
}

/** Two spellings can be one key, and the key of an application holds across directories. */
function withoutRepeats(reading: Reading, things: Wanted[]): Wanted[] {
  const seen = new Map<string, Wanted>();

  return things.filter((thing) => {
    const name = placeOf(thing, thing.key);
    const first = seen.get(name);

    if (first) report(reading, thing.path, `${first.path} has this key already.`);
    else seen.set(name, thing);
    return !first;
  });
}

/** Everything that the file describes, each thing after its owner. */
export function readWanted(reading: Reading): Wanted[] {
  const values = readValues(reading, fileShape());
  if (!isGroup(values)) {
    const message = `The file must be keys with values, beginning with "version: ${FILE_VERSION}".`;
    throw refusal(reading.source, [{ offset: 0, message }]);
  }

  const { version, directories } = values;
  if (version === undefined)
    report(reading, 'version', `Is required. Write "version: ${FILE_VERSION}".`);
  else if (version !== FILE_VERSION) {
    // Whatever else is wrong may be right in that version.
    const message = `This release reads version ${FILE_VERSION}. A later version needs a later Postern.`;
    const offset = reading.offsets.get('version') ?? 0;
    throw refusal(reading.source, [{ offset, path: 'version', message }]);
  }

  const things = withoutRepeats(reading, readSections(reading, values));
  checkFormerKeys(reading, things);
  // A file that was cut short must not pass for the wish to prune everything.
  if (!isGroup(directories) || Object.keys(directories).length === 0) {
    report(reading, 'directories', 'Must have at least one directory, such as default.');
  }
  return things;
}
