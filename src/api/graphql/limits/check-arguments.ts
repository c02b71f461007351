import {
  type GraphQLInputType,
  type GraphQLResolveInfo,
  getNullableType,
  isInputObjectType,
  isListType,
} from 'graphql';
import { isId } from '../../../platform/crypto/ids.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { requestLimits } from './limits.ts';

const { stringLength, documentLength, listLength, valueDepth } = requestLimits;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

function checkText(text: string, field: string, max: number): void {
  if (text.length > max) throw badInput(field, `Must be at most ${max} characters.`);
  if (text.includes('\0')) throw badInput(field, 'Must not hold a NUL character.');
  if (!text.isWellFormed()) throw badInput(field, 'Must be valid Unicode.');
}

/** Validates a value whose contents GraphQL does not type, such as a JSON scalar. */
function checkLoose(value: unknown, field: string, depth: number): void {
  if (typeof value === 'string') checkText(value, field, documentLength.max);
  if (!isRecord(value)) return;
  if (depth > valueDepth.max) throw badInput(field, `Must nest at most ${valueDepth.max} deep.`);

  for (const [key, item] of Object.entries(value)) {
    checkText(key, field, stringLength.max);
    checkLoose(item, field, depth + 1);
  }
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
    checkText(value, field, (/(Xml|Pem)$/.test(field) ? documentLength : stringLength).max);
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
 * Validates a field's arguments before its resolver runs. It rejects values that are over the
 * limits or that PostgreSQL cannot store, and converts ids to lower case in place.
 */
export function checkArguments(info: GraphQLResolveInfo, args: Record<string, unknown>): void {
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
