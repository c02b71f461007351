import { untranslated } from '../../../platform/errors/wording.ts';
import { type Filter, filters } from './filters.ts';
import { parseReference, type Reference } from './reference.ts';
import { literalOf, TemplateFault, type Tokens, tokenize, unexpected } from './tokens.ts';

type Operand = { literal: unknown } | { reference: Reference };

/** The first value, and each `default`, is an operand: it fills in for what is missing so far. */
type Step = Operand | { filter: Filter };

export interface Placeholder {
  /** Whether it starts with `...`, which puts a list's items into the list around it. */
  spreads: boolean;
  steps: Step[];
}

export type ReadValue = (reference: Reference) => unknown;

function takeOperand(tokens: Tokens): Operand {
  const wanted = 'a value, such as user.id';
  const token = tokens.take(wanted);
  const literal = literalOf(token);
  if (literal !== undefined) return { literal };

  if (!/^\p{L}/u.test(token)) throw unexpected(wanted, token);
  return { reference: parseReference(token) };
}

/** A filter may be used once, since each further `pg_array` would double a value's length. */
function takeStep(tokens: Tokens, used: Set<string>): Step {
  const wanted = `a filter (${['default', ...filters.keys()].join(', ')})`;
  const name = tokens.take(wanted);
  if (name === 'default') {
    tokens.expect(':');
    return takeOperand(tokens);
  }

  const takeFilter = filters.get(name);
  if (!takeFilter) throw unexpected(wanted, name);
  if (used.has(name)) throw new TemplateFault(untranslated(`A placeholder can use ${name} once.`));
  used.add(name);
  return { filter: takeFilter(tokens) };
}

/** Parses what stands between `{{` and `}}`. */
export function parsePlaceholder(text: string): Placeholder {
  const tokens = tokenize(text);
  const spreads = tokens.skip('...');

  const steps: Step[] = [takeOperand(tokens)];
  const used = new Set<string>();
  while (tokens.skip('|')) steps.push(takeStep(tokens, used));
  tokens.expectEnd();
  return { spreads, steps };
}

/** Returns undefined if the value is missing. What it reads is data, and is never parsed. */
export function evaluate({ steps }: Placeholder, read: ReadValue): unknown {
  return steps.reduce<unknown>((value, step) => {
    if ('filter' in step) return value === undefined ? value : step.filter.apply(value);
    if (value !== undefined) return value;
    return 'literal' in step ? step.literal : read(step.reference);
  }, undefined);
}

/** Lists what a placeholder reads. A value is `confined` if a later filter limits what comes of it. */
export function referencesOf({ steps }: Placeholder): (Reference & { confined: boolean })[] {
  const lastConfining = steps.findLastIndex((step) => 'filter' in step && step.filter.confines);

  return steps.flatMap((step, index) =>
    'reference' in step ? [{ ...step.reference, confined: index < lastConfining }] : [],
  );
}
