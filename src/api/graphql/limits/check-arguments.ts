import {
  type GraphQLInputType,
  type GraphQLResolveInfo,
  getNullableType,
  isInputObjectType,
  isListType,
} from 'graphql';
import { isId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { requestLimits, work } from './limits.ts';

const { stringLength, documentLength, listLength, valueDepth } = requestLimits;

const CHARACTERS_FOR_ONE_VALUE = 20;

/** Counts work towards the request's limit, and throws once that is passed. */
type Spend = (work: number) => void;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

function checkText(text: string, field: string, max: number): void {
  if (text.length > max) throw badInput(field, errorTexts.tooLong({ max }));
  if (text.includes('\0')) throw badInput(field, 'Must not hold a NUL character.');
  if (!text.isWellFormed()) throw badInput(field, 'Must be valid Unicode.');
}

/** Validates a value whose contents GraphQL does not type, such as a JSON scalar. */
function checkLoose(value: unknown, field: string, depth: number): void {
  if (typeof value === 'string') checkText(value, field, documentLength.max);
  if (!isRecord(value)) return;
  if (depth > valueDepth.max) throw badInput(field, `Must nest at most ${valueDepth.max} deep.`);

  if (!Array.isArray(value)) {
    for (const key of Object.keys(value)) checkText(key, field, stringLength.max);
  }
  for (const item of Object.values(value)) checkLoose(item, field, depth + 1);
}

/** Validates a value, and returns it with its ids in lower case so that they compare as strings. */
function checkValue(value: unknown, declared: GraphQLInputType, field: string): unknown {
  const type = getNullableType(declared);
  if (value == null) return value;

  if (isListType(type)) {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length > listLength.max) {
      throw badInput(field, `Must have at most ${listLength.max} items.`);
    }
    return items.map((item) => checkValue(item, type.ofType, field));
  }

  if (isInputObjectType(type) && isRecord(value)) {
    checkFields(value, Object.values(type.getFields()), field === 'input' ? '' : `${field}.`);
  } else if (type.name === 'ID') {
    if (!isId(value)) throw badInput(field, 'Must be an id.');
    return value.toLowerCase();
  } else if (type.name === 'String' && typeof value === 'string') {
    checkText(value, field, (/(Xml|Pem|\bhtml)$/.test(field) ? documentLength : stringLength).max);
  } else {
    checkLoose(value, field, 1);
  }
  return value;
}

function checkFields(
  values: Record<string, unknown>,
  fields: readonly { name: string; type: GraphQLInputType }[],
  prefix: string,
): void {
  for (const { name, type } of fields) {
    if (values[name] != null) values[name] = checkValue(values[name], type, prefix + name);
  }
}

/**
 * Counts a value and all that it holds. A document may use one large variable a thousand times, so
 * arguments can be far larger than the request that carried them.
 */
function countValue(value: unknown, spend: Spend): void {
  const characters = typeof value === 'string' ? value.length : 0;
  spend((1 + characters / CHARACTERS_FOR_ONE_VALUE) * work.argument.counts);

  if (Array.isArray(value)) {
    for (const item of value) countValue(item, spend);
  } else if (isRecord(value)) {
    for (const key of Object.keys(value)) {
      spend((key.length / CHARACTERS_FOR_ONE_VALUE) * work.argument.counts);
      countValue(value[key], spend);
    }
  }
}

/**
 * Validates a field's arguments before its resolver runs. It rejects values that are over the
 * limits or that PostgreSQL cannot store, and converts ids to lower case in place.
 */
export function checkArguments(
  info: GraphQLResolveInfo,
  args: Record<string, unknown>,
  spend: Spend,
): void {
  for (const value of Object.values(args)) countValue(value, spend);
  checkFields(args, info.parentType.getFields()[info.fieldName]?.args ?? [], '');
}

/**
 * Limits how deeply variables nest. It must run before GraphQL coerces them, which is recursive.
 */
export function checkVariableDepth(value: unknown, depth = -2): void {
  if (!isRecord(value)) return;
  if (depth > valueDepth.max) {
    throw badInput('variables', `Must nest at most ${valueDepth.max} deep.`);
  }
  for (const item of Object.values(value)) checkVariableDepth(item, depth + 1);
}
