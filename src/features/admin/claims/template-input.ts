import { z } from 'zod';
import { claimLimits } from '../../../core/claims/claim-limits.ts';
import type { Claims } from '../../../core/claims/claim-names.ts';
import {
  type CompiledTemplate,
  compileTemplate,
  type Place,
} from '../../../core/claims/template/compile.ts';
import { isObject, nestsWithin } from '../../../core/claims/template/json.ts';
import { jsonBytes } from '../../../core/claims/token-size.ts';

type Problems = CompiledTemplate['problems'];

/** Where PostgREST and Hasura read which role a request runs as, and Hasura's whole namespaces. */
const ROLE_CLAIM = 'role';
const HASURA_ROLE_KEY = /^x-hasura-(role|default-role|allowed-roles)$/i;
const HASURA_NAMESPACES = ['https://hasura.io/jwt/claims', 'claims.jwt.hasura.io'];

function namesRole(place: Place): boolean {
  const claim = String(place[0]);
  if (place.length === 1 && HASURA_NAMESPACES.includes(claim)) return true;
  return claim === ROLE_CLAIM || place.some((key) => HASURA_ROLE_KEY.test(String(key)));
}

/**
 * Users must not name their own database role. That goes for `roles` too: every organization has a
 * role `admin`, which in Hasura may do everything.
 */
function findChosenRoles({ uses }: CompiledTemplate): Problems {
  return uses
    .filter(({ path, source, confined }) => !confined && (source.writer || path === 'roles'))
    .filter(({ place }) => namesRole(place))
    .map(({ place, path }) => ({
      place,
      message: `With ${path}, users would choose their own role. Pass it through map or only.`,
    }));
}

/** PostgreSQL stores neither in JSON. */
function hasUnstorableText(value: unknown): boolean {
  if (typeof value === 'string') return /[\0\p{Cs}]/u.test(value);
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).flat().some(hasUnstorableText);
}

function findProblems(template: Claims): Problems {
  const { depth, templateBytes, placeholders, paths, fixedBytes, problems } = claimLimits;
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
  if (compiled.uses.length > paths.max) return ofWhole(`Must have at most ${paths.max} paths.`);

  const bytes = jsonBytes(compiled.render(() => undefined));
  if (bytes > fixedBytes.max) {
    return ofWhole(`Gives ${bytes} bytes without any values, and at most ${fixedBytes.max} fit.`);
  }
  return [...compiled.problems, ...findChosenRoles(compiled)].slice(0, problems.max);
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
