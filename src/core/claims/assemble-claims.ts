import type { Claims } from './claim-names.ts';
import type { ClaimSubject } from './subject.ts';
import { compileTemplate } from './template/compile.ts';
import { asList } from './template/json.ts';
import { readValues, type Values } from './template/read-values.ts';
import type { Writer } from './template/sources.ts';
import { fitsInToken, jsonBytes } from './token-size.ts';

export interface Ingredients {
  template: Claims;
  subject: ClaimSubject;
  /** Postern's claims, which nothing replaces. */
  own: Claims;
  /** Claims from elsewhere, which replace the template's of the same name. */
  added: Claims;
}

export interface Assembly {
  /** What the token would hold. */
  all: Claims;
  custom: Claims;
  /** The paths that have a value but counted as missing, and `orgs` if that claim was cut short. */
  omitted: string[];
  fits: boolean;
}

const ORGS = 'orgs';

function assemble(ingredients: Ingredients, { found }: Values, omitted: string[]): Assembly {
  const { template, own, added } = ingredients;
  const { render, uses } = compileTemplate(template);
  const left = new Set(omitted);

  const rendered = render(({ path }) => (left.has(path) ? undefined : found.get(path)));
  const custom = { ...rendered, ...added };
  const all = { ...custom, ...own };

  const cut = uses
    .filter(({ path, claim }) => left.has(path) && !Object.hasOwn(added, claim))
    .map(({ claim }) => claim);
  if (left.has(ORGS)) {
    all.orgs = asList(own.orgs).filter((id) => id === own.org);
    cut.push(ORGS);
  }
  if (cut.length > 0) all.truncated = [...new Set([...asList(own.truncated ?? []), ...cut])];

  // Postern's claims alone have limits of their own, and an OAuth client's `scope` may be longer.
  const fits = Object.keys(custom).length === 0 || fitsInToken(all);
  return { all, custom, omitted, fits };
}

/**
 * What users can make larger, in the order in which it gets room. An organization's values come
 * first, so that a member cannot push them out with values or memberships of their own.
 */
function findOptional({ template, own }: Ingredients, { found, unsafe }: Values): string[] {
  const { uses } = compileTemplate(template);
  const writtenBy = (writer: Writer): string[] =>
    [...new Set(uses.filter(({ source }) => source.writer === writer).map(({ path }) => path))]
      .filter((path) => found.has(path) && !unsafe.includes(path))
      .map((path) => ({ path, bytes: jsonBytes(found.get(path)) }))
      .sort((one, other) => one.bytes - other.bytes)
      .map(({ path }) => path);

  const orgs = asList(own.orgs).some((id) => id !== own.org) ? [ORGS] : [];
  return [...writtenBy('ORGANIZATION'), ...orgs, ...writtenBy('USER')];
}

/**
 * Puts a token's claims together. If they are too large, what users wrote counts as missing where
 * it does not fit. Otherwise a long value would cost its writer the very token that they need to
 * shorten it. The result may still be too large, for a cause that the operator can remove.
 */
export function assembleClaims(ingredients: Ingredients): Assembly {
  const values = readValues(ingredients.template, ingredients.subject);
  const whole = assemble(ingredients, values, values.unsafe);
  if (whole.fits) return whole;

  const optional = findOptional(ingredients, values);
  let best = assemble(ingredients, values, [...values.unsafe, ...optional]);
  if (!best.fits) return best;

  for (const candidate of optional) {
    const others = best.omitted.filter((one) => one !== candidate);
    const attempt = assemble(ingredients, values, others);
    if (attempt.fits) best = attempt;
  }
  return best;
}
