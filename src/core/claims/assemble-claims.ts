import type { Claims } from './claim-names.ts';
import type { ClaimSubject } from './subject.ts';
import { compileTemplate } from './template/compile.ts';
import { asList } from './template/json.ts';
import { readReference } from './template/reference.ts';
import { type UntrustedValue, untrustedValuesOf } from './template/untrusted-values.ts';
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
  /** The paths that counted as missing to make it fit, and `orgs` if that claim was cut short. */
  omitted: string[];
}

const ORGS = 'orgs';

function assemble({ template, subject, own, added }: Ingredients, omitted: string[]): Assembly {
  const rendered = compileTemplate(template).render((reference) =>
    omitted.includes(reference.path) ? undefined : readReference(reference, subject),
  );
  const custom = { ...rendered, ...added };
  const all = { ...custom, ...own };
  if (omitted.length === 0) return { all, custom, omitted };

  const cut = untrustedValuesOf(template)
    .filter(({ path }) => omitted.includes(path))
    .map(({ claim }) => claim);
  if (omitted.includes(ORGS)) {
    all.orgs = asList(own.orgs).filter((id) => id === own.org);
    cut.push(ORGS);
  }
  all.truncated = [...new Set([...asList(own.truncated ?? []), ...cut])];
  return { all, custom, omitted };
}

/**
 * What users can make larger, in the order in which it gets room. An organization's values come
 * first, so that a member cannot push them out with values or memberships of their own.
 */
function findOptional({ template, subject, own }: Ingredients): string[] {
  const sizeOf = (value: UntrustedValue): number => jsonBytes(readReference(value, subject));
  const present = untrustedValuesOf(template)
    .map((value) => ({ ...value, bytes: sizeOf(value) }))
    .filter(({ bytes }) => bytes > 0)
    .sort((one, other) => one.bytes - other.bytes);
  const writtenBy = (who: UntrustedValue['writer']): string[] =>
    present.filter(({ writer }) => writer === who).map(({ path }) => path);

  const orgs = asList(own.orgs).some((id) => id !== own.org) ? [ORGS] : [];
  return [...new Set([...writtenBy('ORGANIZATION'), ...orgs, ...writtenBy('USER')])];
}

/**
 * Puts a token's claims together. If they are too large, what users wrote counts as missing where
 * it does not fit. Otherwise a long value would cost its writer the very token that they need to
 * shorten it. The result may still be too large, for a cause that the operator can remove.
 */
export function assembleClaims(ingredients: Ingredients): Assembly {
  const whole = assemble(ingredients, []);
  if (fitsInToken(whole.all)) return whole;

  const optional = findOptional(ingredients);
  let best = assemble(ingredients, optional);
  for (const candidate of optional) {
    const others = best.omitted.filter((one) => one !== candidate);
    const attempt = assemble(ingredients, others);
    if (fitsInToken(attempt.all)) best = attempt;
  }
  return best;
}
