import { untranslated } from '../../../platform/errors/wording.ts';
import { type Claims, claimNameProblem, isPrototypeKey } from '../claim-names.ts';
import { asList, asText, isObject } from './json.ts';
import {
  evaluate,
  type Placeholder,
  parsePlaceholder,
  type ReadValue,
  referencesOf,
} from './placeholder.ts';
import type { Reference } from './reference.ts';
import { TemplateFault } from './tokens.ts';

/** The keys and positions that lead to a part of a template. The first is a claim's name. */
export type Place = (string | number)[];

/** One place at which a template reads a value. */
export interface Use extends Reference {
  claim: string;
  place: Place;
  /** Whether it can give only values that the template spells out. */
  confined: boolean;
}

export interface CompiledTemplate {
  render(read: ReadValue): Claims;
  placeholders: Placeholder[];
  uses: Use[];
  problems: { place: Place; message: string }[];
}

type Findings = Omit<CompiledTemplate, 'render'>;

/** Gives the values that a part stands for: none if it is missing, and several if it spreads. */
type Render = (read: ReadValue) => unknown[];

const PLACEHOLDER = /\{\{((?:'[^']*'|[^'{}])*)\}\}/;

/** Gives text and placeholders in their order. */
function splitString(text: string): (string | Placeholder)[] {
  const parts = text.split(PLACEHOLDER).map((part, index) => {
    if (index % 2 === 1) return parsePlaceholder(part);
    if (!part.includes('{{')) return part;
    throw new TemplateFault(untranslated('A placeholder or a quote in it is not closed.'));
  });
  return parts.filter((part) => part !== '');
}

function compileString(text: string, place: Place, found: Findings): Render {
  const parts = splitString(text);
  const placeholders = parts.filter((part) => typeof part !== 'string');
  const claim = String(place[0]);
  found.placeholders.push(...placeholders);
  found.uses.push(...placeholders.flatMap(referencesOf).map((one) => ({ ...one, claim, place })));

  const whole = parts.length === 1 ? placeholders[0] : undefined;
  const maySpread = whole && typeof place.at(-1) === 'number';
  if (!maySpread && placeholders.some(({ spreads }) => spreads)) {
    throw new TemplateFault(untranslated('Only a whole item of a list can start with "...".'));
  }

  return (read) => {
    const values = parts.map((part) => (typeof part === 'string' ? part : evaluate(part, read)));
    if (values.includes(undefined)) return [];
    if (!whole) return [values.map(asText).join('')];
    return whole.spreads ? asList(values[0]) : values;
  };
}

function keyProblem(key: string, place: Place): string | null {
  if (key.includes('{{')) return untranslated('A key cannot hold a placeholder.');
  if (place.length === 0) return claimNameProblem(key);
  return isPrototypeKey(key) ? untranslated(`A key cannot be "${key}".`) : null;
}

function compileObject(object: Claims, place: Place, found: Findings): (read: ReadValue) => Claims {
  const entries = Object.entries(object).map(([key, value]) => {
    const message = keyProblem(key, place);
    if (message) found.problems.push({ place: [...place, key], message });
    return { key, render: compilePart(value, [...place, key], found) };
  });

  return (read) =>
    Object.fromEntries(entries.flatMap(({ key, render }) => render(read).map((one) => [key, one])));
}

function compilePart(part: unknown, place: Place, found: Findings): Render {
  if (Array.isArray(part)) {
    const items = part.map((item, index) => compilePart(item, [...place, index], found));
    return (read) => [items.flatMap((render) => render(read))];
  }
  if (isObject(part)) {
    const render = compileObject(part, place, found);
    return (read) => [render(read)];
  }
  if (typeof part !== 'string') return () => [part];

  try {
    return compileString(part, place, found);
  } catch (error) {
    if (!(error instanceof TemplateFault)) throw error;
    found.problems.push({ place, message: error.message });
    return () => [];
  }
}

const compiled = new WeakMap<Claims, CompiledTemplate>();

/** Parses a template, once for as long as its application stays in the cache. */
export function compileTemplate(template: Claims): CompiledTemplate {
  const known = compiled.get(template);
  if (known) return known;

  const found: Findings = { placeholders: [], uses: [], problems: [] };
  const result = { ...found, render: compileObject(template, [], found) };
  compiled.set(template, result);
  return result;
}
