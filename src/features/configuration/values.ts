import { isDeepStrictEqual } from 'node:util';
import { isGroup } from '../../core/applications/policy-input.ts';
import type { Kind, Values } from './kind.ts';

/** Leaves out each value that is its default. Where `defaults` names none, that is null. */
function without(values: Values, defaults: Values): Values {
  const entries = Object.entries(values).flatMap(([name, value]): [string, unknown][] => {
    const fallback = Object.hasOwn(defaults, name) ? defaults[name] : null;
    if (!isGroup(value) || !isGroup(fallback)) {
      return isDeepStrictEqual(value ?? null, fallback) ? [] : [[name, value]];
    }

    const group = without(value, fallback);
    return Object.keys(group).length > 0 ? [[name, group]] : [];
  });
  return Object.fromEntries(entries);
}

export function withoutDefaults(kind: Kind, key: string, values: Values): Values {
  return kind.defaults ? without(values, kind.defaults(key, values)) : values;
}

export function pick(row: Values, names: string[]): Values {
  return Object.fromEntries(names.map((name) => [name, row[name] ?? null]));
}
