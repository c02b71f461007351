import {
  defaultFieldResolver,
  GraphQLError,
  type GraphQLField,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql';
import { work } from '../limits/limits.ts';
import { bytesOfError, bytesOfValue } from './json-bytes.ts';
import type { Meter } from './meter.ts';

/** All schemas in a process share the introspection fields, so a context may have no meter. */
type MaybeMetered = { meter?: Meter } | undefined;
type Field = GraphQLField<unknown, MaybeMetered>;
type Run = (meter: Meter, ...given: Parameters<NonNullable<Field['resolve']>>) => unknown;
type CountResult = (meter: Meter, result: unknown) => unknown;

/** The quotes, colon and comma around a field's name. */
const NAME_BYTES = 4;
/** `null`, which is longer than the brackets of an object or a list. */
const EMPTY_BYTES = 4;
/** The items of a list of up to this length are not put off, though their fields may be. */
const SHORT_LIST = 25;

/** GraphQL passes on an error that has a path as it is, which costs nothing for each field. */
export const STOPPED = new GraphQLError('The answer was given up.', { path: [] });

const meteredFields = new WeakSet<object>();

/** GraphQL completes each item as it is yielded, so the pace is up to date for the next one. */
function* paceItems(meter: Meter, items: unknown[]): Iterable<unknown> {
  for (const item of items) {
    if (meter.refusal) return;

    const mustWait = meter.pace.mustWait() && !(item instanceof Promise);
    yield mustWait ? meter.pace.later(() => item) : item;
  }
}

const countLeaf: CountResult = (meter, value) => {
  meter.count(Array.isArray(value) ? value.length * work.value.counts : 0, bytesOfValue(value));
  return value;
};

const countObject: CountResult = (meter, value) => {
  const rows = value instanceof Object && 'nodes' in value ? value.nodes : null;
  meter.count(Array.isArray(rows) ? rows.length * work.row.counts : 0, EMPTY_BYTES);
  return value;
};

const countObjects: CountResult = (meter, items) => {
  if (!Array.isArray(items)) return countObject(meter, items);

  meter.count(items.length * work.value.counts, EMPTY_BYTES + items.length * (EMPTY_BYTES + 1));
  return items.length > SHORT_LIST ? paceItems(meter, items) : items;
};

function counterFor(declared: GraphQLOutputType): CountResult {
  const type = getNullableType(declared);
  if (!isListType(type)) return isLeafType(type) ? countLeaf : countObject;

  return isLeafType(getNullableType(type.ofType)) ? countLeaf : countObjects;
}

/** Returns the error, which GraphQL treats as if it had been thrown. */
export function countError(meter: Meter, error: unknown, info: GraphQLResolveInfo): Error {
  meter.count(work.error.counts, bytesOfError(error, info));
  return error instanceof Error ? error : new Error('A field failed.', { cause: error });
}

/**
 * If an item of a list failed at once, GraphQL would abandon the promises of the earlier items, and
 * one of those that rejected afterwards would end the process.
 */
function failLater(error: Error): Promise<Error> {
  return Promise.resolve(error);
}

/** A resolver that returns a promise is taken to run a statement of its own, unless it batched. */
function countWait(
  meter: Meter,
  waiting: Promise<unknown>,
  batched: boolean,
  { parentType }: GraphQLResolveInfo,
): void {
  meter.count((batched ? work.batchedField : work.lookup).counts, 0);
  if (!batched) meter.pace.spendLookup();

  // A mutation may wait long for a lock or another server, and must not keep others from building.
  if (parentType.name !== 'Mutation') meter.pace.holdNextTurn(waiting);
}

function meterField(field: Field): void {
  if (meteredFields.has(field)) return;
  meteredFields.add(field);

  const resolve = field.resolve ?? defaultFieldResolver;
  const countValue = counterFor(field.type);
  const whenStopped = isNonNullType(field.type) ? failLater(STOPPED) : null;

  function count(meter: Meter, result: unknown, info: GraphQLResolveInfo): unknown {
    if (meter.refusal) return whenStopped;
    if (result instanceof Error) return failLater(countError(meter, result, info));
    return countValue(meter, result);
  }

  // This and `runLater` hold the closures, which would otherwise cost memory for every field.
  function countLater(meter: Meter, result: Promise<unknown>, info: GraphQLResolveInfo): unknown {
    return result.then(
      (value) => count(meter, value, info),
      (error) => (meter.refusal ? whenStopped : countError(meter, error, info)),
    );
  }

  const run: Run = (meter, source, args, context, info) => {
    if (meter.refusal) return whenStopped;
    meter.count(work.value.counts, String(info.path.key).length + NAME_BYTES);

    try {
      const { batchedLoads } = meter;
      const result = resolve(source, args, context, info);
      if (!(result instanceof Promise)) return count(meter, result, info);

      countWait(meter, result, meter.batchedLoads > batchedLoads, info);
      return countLater(meter, result, info);
    } catch (error) {
      return failLater(countError(meter, error, info));
    }
  };

  const runLater: Run = (meter, ...given) => meter.pace.later(() => run(meter, ...given));

  field.resolve = (source, args, context, info) => {
    const meter = context?.meter;
    if (!meter) return resolve(source, args, context, info);

    return meter.pace.mustWait() && !meter.refusal
      ? runLater(meter, source, args, context, info)
      : run(meter, source, args, context, info);
  };
}

/**
 * Makes every field, those of introspection included, count what it really produces. So a new
 * field is covered without anyone having to guess its cost.
 */
export function meterFields(schema: GraphQLSchema): GraphQLSchema {
  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()));

  for (const field of [...fields, SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef]) {
    meterField(field);
  }
  return schema;
}
