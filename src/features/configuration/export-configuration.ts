import { isGroup } from '../../core/applications/policy-input.ts';
import type { Call } from '../../core/call/call.ts';
import { transaction } from '../../db/database.ts';
import { escapeReferences, referenceTo } from './file/references.ts';
import { writeYaml } from './file/write-yaml.ts';
import { FILE_VERSION, isHidden } from './file-shape.ts';
import { DEFAULT_KEY, type Kind, SERVER, type Values } from './kind.ts';
import { kindsOwnedBy, readAllStored, type StoredThings } from './kinds/all-kinds.ts';
import type { Known } from './stored-things.ts';
import { withoutDefaults } from './values.ts';

interface Export {
  stored: StoredThings;
  variables: Set<string>;
}

function escaped(value: unknown): unknown {
  if (typeof value === 'string') return escapeReferences(value);
  if (Array.isArray(value)) return value.map(escaped);
  if (!isGroup(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, escaped(one)]));
}

function nameVariable({ variables }: Export, words: string[]): string {
  const plain = words
    .join('_')
    .replace(/[A-Z](?=[a-z])/g, '_$&')
    .replace(/[\W_]+/g, '_')
    .toUpperCase()
    // Postern warns of a variable with its own prefix that is no setting.
    .replace(/^POSTERN_/, 'MY_$&');

  let name = plain;
  for (let count = 2; variables.has(name); count += 1) name = `${plain}_${count}`;
  variables.add(name);
  return name;
}

function describeThing(state: Export, kind: Kind, thing: Known, ownerKey: string): Values {
  const { shownKey: key, values } = thing;
  const settings = Object.entries(withoutDefaults(kind, key, values));

  const written = settings.map(([name, value]) => {
    if (!isHidden(kind, name, value)) return [name, escaped(value)];
    return [name, referenceTo(nameVariable(state, [ownerKey, kind.noun, key, name]))];
  });
  return { ...Object.fromEntries(written), ...describeSections(state, kind, thing) };
}

function inKeyOrder(things: Known[]): Known[] {
  const rank = ({ shownKey }: Known): string => (shownKey === DEFAULT_KEY ? '' : shownKey);
  return things.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

function describeSections(state: Export, ownerKind?: Kind, owner?: Known): Values {
  const sections: Values = {};

  for (const kind of kindsOwnedBy(ownerKind)) {
    const things = inKeyOrder(state.stored.get(kind)?.get(owner?.id ?? SERVER) ?? []);
    const entries = things.map((thing) => [
      thing.shownKey,
      describeThing(state, kind, thing, owner?.shownKey ?? ''),
    ]);
    const [first] = entries;
    if (first) sections[kind.section] = kind.key ? Object.fromEntries(entries) : first[1];
  }
  return sections;
}

/** The server's set-up as YAML, and the variables that stand for its secrets there. */
export async function exportConfiguration(
  call: Call,
): Promise<{ yaml: string; variables: string[] }> {
  const stored = await transaction(call, async (tx) => {
    await tx.db.query('set transaction isolation level repeatable read, read only');
    return readAllStored(tx);
  });

  const state = { stored, variables: new Set<string>() };
  const yaml = writeYaml({ version: FILE_VERSION, ...describeSections(state) });
  return { yaml, variables: [...state.variables] };
}
