import { storedPolicy } from '../../../core/applications/policy.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { parseJson } from '../../../platform/formats/parse-json.ts';

export interface PolicyOptions {
  policy?: string;
  set?: string[];
}

type Keys = Record<string, unknown>;

/**
 * Parses a `--set` value as JSON if it can. Otherwise the value is a string, or a comma-separated
 * list if the key's default is an array. An `audience` or a `senderName` is always a string or null.
 */
function readValue(text: string, key: string, fallback: unknown): unknown {
  if (['audience', 'senderName'].includes(key) && text !== 'null') return text;

  const json = parseJson(text);
  if (json !== undefined) return json;

  return Array.isArray(fallback) ? text.split(/\s*,\s*/).filter(Boolean) : text;
}

function assign(policy: Keys, defaults: Keys, [key = '', ...inner]: string[], text: string): Keys {
  const value =
    inner.length > 0
      ? assign(Object(policy[key]), Object(defaults[key]), inner, text)
      : readValue(text, key, defaults[key]);
  return { ...policy, [key]: value };
}

/** JSON can spell a NUL or half of a character, which PostgreSQL refuses. */
function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return value.isWellFormed() && !value.includes('\0');
  return typeof value !== 'object' || Object.values(value ?? {}).every(isStorable);
}

/**
 * Builds the policy change from `--policy`, and then applies each `--set` on top of it. The result
 * has not been validated.
 */
export function readPolicyOptions({ policy = '{}', set = [] }: PolicyOptions): Keys {
  const given = parseJson(policy);
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new OperatorError('--policy must be a JSON object.');
  }

  let change: Keys = { ...given };
  for (const pair of set) {
    const [, path, text = ''] = /^([\w.]+)=(.*)$/s.exec(pair) ?? [];
    if (!path) throw new OperatorError(`--set takes key=value, and "${pair}" is not that.`);

    change = assign(change, storedPolicy.parse({}), path.split('.'), text);
  }
  if (!isStorable(change)) {
    throw new OperatorError('A policy must be valid Unicode, with no NUL character.');
  }
  return change;
}
