import { z } from 'zod';
import { claimLimits } from '../../../core/claims/claim-limits.ts';
import type { Claims } from '../../../core/claims/claim-names.ts';
import { type CompiledTemplate, compileTemplate } from '../../../core/claims/template/compile.ts';
import { isObject, nestsWithin } from '../../../core/claims/template/json.ts';
import { untrustedValuesOf } from '../../../core/claims/template/untrusted-values.ts';
import { jsonBytes } from '../../../core/claims/token-size.ts';

type Problems = CompiledTemplate['problems'];

const { depth, templateBytes, placeholders, fixedBytes, problems } = claimLimits;

/** Where PostgREST and Hasura read which role a request runs as, and Hasura's whole namespaces. */
const ROLE_CLAIM = 'role';
const HASURA_ROLE_KEY = /^x-hasura-(role|default-role|allowed-roles)$/i;
const HASURA_NAMESPACES = ['https://hasura.io/jwt/claims', 'claims.jwt.hasura.io'];

/** Users must not name their own database role, whatever slug or metadata they choose. */
function findChosenRoles(template: Claims): Problems {
  return untrustedValuesOf(template)
    .filter(({ confined }) => !confined)
    .filter(
      ({ claim, place }) =>
        claim === ROLE_CLAIM ||
        place.some((key) => HASURA_ROLE_KEY.test(String(key))) ||
        (place.length === 1 && HASURA_NAMESPACES.includes(claim)),
    )
    .map(({ place, path }) => ({
      place,
      message: `Users can write ${path}, and would so choose their own role. Pass it through map or only.`,
    }));
}

/** PostgreSQL stores neither in JSON. */
function hasUnstorableText(value: unknown): boolean {
  if (typeof value === 'string') return /[\0\p{Cs}]/u.test(value);
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).flat().some(hasUnstorableText);
}

function findProblems(template: Claims): Problems {
  const ofWhole = (message: string): Problems => [{ place: [], message }];

  if (!nestsWithin(template, depth.max)) return ofWhole(`Must nest at most ${depth.max} levels.`);
  if (jsonBytes(template) > templateBytes.max) {
    return ofWhole(`Must be at most ${templateBytes.max} bytes of JSON.`);
  }
  if (hasUnstorableText(template)) return ofWhole('Must hold no NUL and no lone surrogate.');

  const compiled = compileTemplate(template);
  if (compiled.placeholders.length > placeholders.max) {
    return ofWhole(`Must have at most ${placeholders.max} placeholders.`);
  }

  const bytes = jsonBytes(compiled.render(() => undefined));
  if (bytes > fixedBytes.max) {
    return ofWhole(`Gives ${bytes} bytes without any values, and at most ${fixedBytes.max} fit.`);
  }
  return [...compiled.problems, ...findChosenRoles(template)].slice(0, problems.max);
}

/** A valid template, as it is stored. The path of each issue is its place in the template. */
export const claimTemplate = z
  .custom<Claims>(isObject, 'Must be a JSON object from the name of a claim to its value.')
  .transform((template, context): Claims => {
    const found = findProblems(template);
    for (const { place, message } of found) {
      context.addIssue({ code: 'custom', path: place, message });
    }
    return found.length > 0 ? z.NEVER : JSON.parse(JSON.stringify(template));
  });
