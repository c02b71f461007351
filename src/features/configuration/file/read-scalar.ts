import type { Scalar } from 'yaml';
import { type Reading, reject } from './reading.ts';
import { fillReferences, ONLY_A_REFERENCE, referenceTo } from './references.ts';
import type { Shape } from './shape.ts';

const TRUE = /^(true|yes|on)$/i;
const FALSE = /^(false|no|off)$/i;

/** The scalar as it was typed, so that `007` and `1.10` keep their zeros. */
export function textOf({ value, source }: Scalar): string {
  return typeof value === 'string' ? value : (source ?? '');
}

/** Whether a `#` that was meant as text began a comment, as in a colour or in `Team #1`. */
export function isCutByComment({ type, value, comment }: Scalar, shape: Shape): boolean {
  if (type !== 'PLAIN' || shape.type !== 'string') return false;
  return (value === null ? /^[\da-f]{3,8}\b/i : /^\d/).test(comment ?? '');
}

function secrecyOf({ writeOnly, pattern }: Shape): Reading['uses'][number]['as'] {
  if (!writeOnly) return 'public';
  return pattern === ONLY_A_REFERENCE ? 'secret' : 'private';
}

function convert(reading: Reading, text: string, { type }: Shape, path: string): unknown {
  switch (type) {
    case 'boolean':
      if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
      return reject(reading, path, 'Must be true or false.');
    case 'integer':
    case 'number':
      if (/^[+-]?\d+(\.0)?$/.test(text)) return Number(text);
      return reject(reading, path, 'Must be a whole number, with no unit or separator.');
    case 'array':
      return text.split(/[\s,]+/).filter(Boolean);
    default:
      return text;
  }
}

/** Reads one value as the type that its place calls for. Returns nothing if it has none to give. */
export function readScalar(reading: Reading, node: Scalar, shape: Shape, path: string): unknown {
  if (!shape.type && typeof node.value !== 'string') {
    const isExact = typeof node.value !== 'number' || String(node.value) === node.source;
    return isExact
      ? node.value
      : reject(reading, path, 'Put it in quotes, or write the number plainly.');
  }

  const written = textOf(node);
  const as = secrecyOf(shape);
  if (as === 'secret' && !new RegExp(ONLY_A_REFERENCE).test(written)) {
    const message = `A secret must not be in the file. Put it in the environment, and write ${referenceTo('ITS_NAME')} here.`;
    return reject(reading, path, message);
  }

  const { text, used, unset, problem } = fillReferences(written, reading.variables);
  reading.uses.push(...used.map((name) => ({ name, path, as })));

  if (problem) return reject(reading, path, problem);
  if (shape.type === 'object')
    return reject(reading, path, 'Must be keys with values, as in "key: value".');
  if (shape.type === 'array' && text === written) {
    return reject(reading, path, 'Must be a list, as in [one, two].');
  }
  if (/[\0\p{Cs}]/u.test(text))
    return reject(reading, path, 'Must not hold a NUL or half a character.');

  const [missing] = unset;
  if (missing === undefined) return convert(reading, text, shape, path);
  if (as === 'public')
    return reject(reading, path, `The variable ${missing} is not set, or is empty.`);

  reading.unsetSecrets.set(path, missing);
  return undefined;
}
