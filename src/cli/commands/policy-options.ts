import { storedPolicy } from '../../core/applications/policy.ts';
import { OperatorError } from '../../platform/errors/errors.ts';
import { parseJson } from '../../platform/formats/parse-json.ts';

export interface PolicyOptions {
  policy?: string;
  set?: string[];
}

type Keys = Record<string, unknown>;

/** JSON where it is JSON, and otherwise a word or, for a list, words between commas. */
function readValue(text: string, key: string, fallback: unknown): unknown {
  if (key === 'audience' && text !== 'null') return text;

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

/** The change of policy that `--policy` and then each `--set` ask for. It is not yet checked. */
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
  return change;
}
