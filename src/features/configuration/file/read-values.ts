import { closest, distance } from 'fastest-levenshtein';
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { fileLimits } from './file-limits.ts';
import { startOf } from './parse-yaml.ts';
import { pathTo, refusal } from './problems.ts';
import { isCutByComment, readScalar, textOf } from './read-scalar.ts';
import { type Reading, reject } from './reading.ts';
import { asShape, type Shape, withoutNull } from './shape.ts';

interface Place {
  shape: Shape;
  path: string;
  depth: number;
}

type Pairs = Map<string, { key: Node; value: unknown }>;

/** Follows an alias, and counts the value, so that aliases of aliases cannot fill the memory. */
function enter(reading: Reading, given: unknown, depth: number): Node | undefined {
  const node = isAlias(given) ? reading.anchored.get(given) : given;
  if (!isNode(node)) return undefined;

  const { spent } = reading;
  const { values, bytes } = fileLimits;
  spent.values += 1;
  spent.characters += isScalar(node) ? textOf(node).length : 0;
  if (
    spent.values <= values.max &&
    spent.characters <= bytes.max &&
    depth <= fileLimits.depth.max
  ) {
    return node;
  }

  const message = 'With its aliases filled in, the file is too large or too deep from here on.';
  throw refusal(reading.source, [{ offset: startOf(node), message }]);
}

/** A map's own pairs, and then those that `<<` merges in. */
function pairsOf(reading: Reading, map: YAMLMap, place: Place): Pairs {
  const { path, depth } = place;
  const pairs: Pairs = new Map();

  for (const { key: given, value } of map.items) {
    const key = enter(reading, given, depth);
    const problem = (message: string) =>
      reading.problems.push({ offset: startOf(key ?? map), path, message });

    if (!isScalar(key)) problem('A key must be a word. Text that begins with { or [ needs quotes.');
    else if (pairs.has(textOf(key))) problem(`The key ${textOf(key)} is here twice.`);
    else pairs.set(textOf(key), { key, value });
  }

  // In quotes, it is a key like any other.
  const merge = pairs.get('<<');
  const merged =
    isScalar(merge?.key) && merge.key.type === 'PLAIN' && enter(reading, merge.value, depth);
  if (!merged) return pairs;
  pairs.delete('<<');

  for (const item of isSeq(merged) ? merged.items : [merged]) {
    const other = enter(reading, item, depth);
    if (!isMap(other)) reject(reading, path, '<< needs the alias of a map.');
    else {
      for (const [name, pair] of pairsOf(reading, other, { ...place, depth: depth + 1 })) {
        if (!pairs.has(name)) pairs.set(name, pair);
      }
    }
  }
  return pairs;
}

function rejectUnknown(reading: Reading, name: string, key: Node, { shape, path }: Place): void {
  const known = Object.keys(shape.properties ?? {});
  // What follows the first word is a value that lacks its colon or its space, and may be a secret.
  const [typed = '', value] = name.slice(0, fileLimits.key.max).split(/[:=\s"']/);
  const near = closest(typed, known);
  const isNear = distance(typed.toLowerCase(), near.toLowerCase()) <= Math.max(2, near.length / 3);
  const holder = known.find((one) => asShape(shape.properties?.[one]).properties?.[typed]);

  let advice = `The keys here are ${known.join(', ')}.`;
  if (value !== undefined) advice = 'A key is followed by a colon and a space.';
  else if (holder) advice = `It belongs under ${holder}.`;
  else if (isNear) {
    advice = `Did you mean ${near}?`;
    reading.faulty.add(pathTo(path, near));
  }
  reading.problems.push({ offset: startOf(key), path, message: `Unknown key ${typed}. ${advice}` });
}

function readMap(reading: Reading, map: YAMLMap, place: Place): unknown {
  const { properties = {}, additionalProperties, patternProperties = {} } = place.shape;
  const entries: [string, unknown][] = [];
  const unknown: Pairs = new Map();

  for (const [name, pair] of pairsOf(reading, map, place)) {
    if (Object.keys(patternProperties).some((pattern) => name.match(pattern))) continue;

    const shape = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    const path = pathTo(place.path, name);
    reading.offsets.set(path, startOf(pair.key));

    if (shape === false) unknown.set(name, pair);
    else {
      const inner = { shape: asShape(shape), path, depth: place.depth + 1 };
      entries.push([name, readValue(reading, pair.value, inner)]);
    }
  }

  for (const [name, { key }] of unknown) rejectUnknown(reading, name, key, place);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function readList(reading: Reading, list: YAMLSeq, { shape, path, depth }: Place): unknown {
  const items = list.items.map((item, index) => {
    const inner = { shape: asShape(shape.items), path: pathTo(path, index), depth: depth + 1 };
    if (isNode(item)) reading.offsets.set(inner.path, startOf(item));

    const value = readValue(reading, item, inner);
    return value === undefined ? reject(reading, inner.path, 'Must not be empty.') : value;
  });
  if (!items.includes(undefined)) return items;

  reading.faulty.add(path);
  return undefined;
}

function readValue(reading: Reading, given: unknown, { path, depth, ...place }: Place): unknown {
  const { shape, isNullable } = withoutNull(place.shape);
  const node = enter(reading, given, depth);
  const { type } = shape;

  if (isScalar(node) && isCutByComment(node, shape)) {
    return reject(reading, path, 'A # begins a comment. Put the value in quotes, as in "#3451d1".');
  }
  if (!node || (isScalar(node) && node.value === null)) {
    if (isNullable) return null;
    return type === 'object' && !shape.required ? {} : undefined;
  }

  if (isScalar(node)) return readScalar(reading, node, shape, path);
  if (isMap(node) && (type ?? 'object') === 'object')
    return readMap(reading, node, { shape, path, depth });
  if (isSeq(node) && (type ?? 'array') === 'array')
    return readList(reading, node, { shape, path, depth });

  if (type === 'object') return reject(reading, path, 'Must be keys with values, and not a list.');
  if (type === 'array') return reject(reading, path, 'Must be a list, as in [one, two].');
  return reject(reading, path, 'Must be one value. Text that begins with { or [ needs quotes.');
}

/** Reads the whole file into plain values. A value that has a problem is left out. */
export function readValues(reading: Reading, shape: Shape): unknown {
  const values = readValue(reading, reading.root, { shape, path: '', depth: 0 });

  // Every other value may be printed, and most are public.
  const secrets = new Set(reading.uses.filter((use) => use.as === 'secret').map((use) => use.name));
  for (const { name, path, as } of reading.uses) {
    if (as !== 'public' || !secrets.has(name)) continue;
    reject(
      reading,
      path,
      `${name} holds a secret elsewhere in the file, so it cannot be used here.`,
    );
  }
  return values;
}
