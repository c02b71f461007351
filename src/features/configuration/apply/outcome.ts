import { isDeepStrictEqual } from 'node:util';
import { isGroup } from '../../../core/applications/policy-input.ts';
import { pathTo } from '../file/problems.ts';
import { isHidden } from '../file-shape.ts';
import type { Kind, Values } from '../kind.ts';
import type { Wanted } from './read-wanted.ts';

interface Difference {
  field: string;
  before: unknown;
  after: unknown;
}

export type FieldChange = Difference | { field: string; secret: true };

export interface Named {
  /** The section of the file, such as `clients`. */
  kind: string;
  /** Its key, after its owner's unless keys of its kind differ across the server: `shop/grafana`. */
  key: string;
}

export interface Change extends Named {
  action: 'create' | 'update' | 'delete';
  fields: FieldChange[];
  notes: string[];
}

/** What an apply did, or would do. It holds no secret. */
export interface Outcome {
  changes: Change[];
  /** What is stored, is not in the file, and was left alone. */
  unmanaged: Named[];
  /** What the file took over and gave its key, with the id that shows which thing it is. */
  adopted: (Named & { id: string })[];
  /** The variables that are not set, so that their secrets stayed as they are. */
  unsetVariables: string[];
  /** By section and key. A dry run has none for a thing that it would create. */
  ids: Record<string, Record<string, string>>;
}

export function nameOf(kind: Kind, key: string, ownerKey?: string): Named {
  const keys = kind.keying?.isServerWide ? [key] : [ownerKey, key];
  return { kind: kind.section, key: keys.filter(Boolean).join('/') };
}

/** Deletions, and then each owner before what it owns, whichever had to be saved first. */
export function inOrderOf(things: Wanted[], changes: Change[]): Change[] {
  const label = ({ kind, key }: Named): string => `${kind} ${key}`;
  const names = things.map(({ kind, key, owner }) => label(nameOf(kind, key, owner?.key)));
  const places = new Map(names.map((name, index) => [name, index]));

  const placeOf = (change: Change): number => places.get(label(change)) ?? -1;
  return changes.toSorted((a, b) => placeOf(a) - placeOf(b));
}

function compare(field: string, before: unknown, after: unknown): Difference[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isGroup(after) || !(isGroup(before) || before === null)) return [{ field, before, after }];

  const old = new Map(Object.entries(before ?? {}));
  const next = new Map(Object.entries(after));
  const fields = [...new Set([...next.keys(), ...old.keys()])].flatMap((name) =>
    compare(pathTo(field, name), old.get(name) ?? null, next.get(name) ?? null),
  );
  return fields.length > 0 || !field ? fields : [{ field, before, after }];
}

export function changedFields(kind: Kind, before: Values, after: Values): FieldChange[] {
  return compare('', before, after).map(({ field, ...values }) =>
    Object.values(values).some((value) => isHidden(kind, field, value))
      ? { field, secret: true }
      : { field, ...values },
  );
}
