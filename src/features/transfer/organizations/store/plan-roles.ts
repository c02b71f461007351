import { roleLimits } from '../../../../core/access/organization-input.ts';
import { builtInRoles, OWNER, permissionsOf } from '../../../../core/access/permissions.ts';
import { quote, RowError } from '../../row.ts';
import { chosenRole } from '../read/reading.ts';
import type { MemberRecord, Part, RoleRecord } from '../records.ts';
import { chooseId, type Plan, type Planning, refuse, type Target } from './plan.ts';

const MEMBER = 'member';

/**
 * The role that the files define for each slug. An organization's own comes before one that all
 * share, and one that `--role` renamed gives way to any other.
 */
function winners({ roles }: Part): RoleRecord[] {
  const ordered = roles.toSorted((a, b) => Number(a.renamed) - Number(b.renamed));

  return ordered.filter((role) => role === ordered.find(({ slug }) => slug === role.slug));
}

const definitions = (part: Part) => winners(part).filter((role) => !role.refused);

/**
 * Whether a role of the files is the directory's template with its slug: either `--role` says so, or
 * they allow the same. In Postern's own export, every role is one of the organization's own.
 */
function isTemplate({ call, source, state }: Planning, role: RoleRecord): boolean {
  const template = state.templates.get(role.slug);
  if (!template || source.listsEveryRole) return false;

  const keysOf = (one: typeof template) => permissionsOf(call.config, [one]).join();
  return role.renamed || keysOf(role) === keysOf(template);
}

const ownDefinitions = (planning: Planning, part: Part) =>
  definitions(part).filter((role) => !isTemplate(planning, role));

/** Adds to `target` the roles that it lacks and has never had, and returns their rows. */
export function planRoles(planning: Planning, part: Part, target: Target): Plan['roles'] {
  const { deletedRoles, deletedTemplates, templates } = planning.state;
  const defined = ownDefinitions(planning, part);
  const deleted = (deletedRoles.get(target.id) ?? []).map(({ slug }) => slug);
  const isNew = target.roles.size === 0;
  if (!isNew) deleted.push(...deletedTemplates);

  const builtIn = [...builtInRoles].map(([slug, { name, description }]) => {
    const standard = { ...part.organization, id: undefined, slug, name, description };

    return defined.find((role) => role.slug === slug) ?? { ...standard, permissions: null };
  });
  const rows: Plan['roles'] = [];
  const isStored = (slug: string) => isNew || builtInRoles.has(slug) || !templates.has(slug);

  for (const role of [...builtIn, ...defined]) {
    const { slug, name, description, permissions } = role;
    if (target.roles.has(slug) || deleted.includes(slug)) continue;

    if ([...target.roles.keys()].filter(isStored).length >= roleLimits.count) {
      refuse(planning, role, `an organization can have at most ${roleLimits.count} roles`);
      continue;
    }

    const id = chooseId(planning, role.id);

    target.roles.set(slug, role);
    rows.push({ id, organizationId: target.id, slug, name, description, permissions });
  }

  for (const [slug, template] of isNew ? templates : []) {
    if (!target.roles.has(slug)) target.roles.set(slug, template);
  }

  return rows;
}

/** Returns a function that gives the slugs of a member's roles, or throws a `RowError`. */
export function roleReader(planning: Planning, part: Part) {
  const { request, source } = planning;
  const defined = winners(part);

  function slugOf(key: string): string {
    const chosen = chosenRole(planning, key);
    if (chosen !== undefined) return chosen;

    const same = source.sameRole?.(key);
    if (same === OWNER) return same;

    const named = part.roles.find((one) => one.key === key);
    const slug = named?.slug ?? same ?? planning.state.templates.get(key)?.slug;
    if (slug === undefined) throw unknownRole(key);

    const role = named?.refused ? named : defined.find((one) => one.slug === slug);
    if (!role) return slug;

    const where = `${role.file}:${role.line}`;
    if (role.refused) throw new RowError(`the role ${quote(key)} was refused, on ${where}`);
    if (role.key === key || role.renamed || source.sameRole?.(role.key) === slug) return slug;

    throw new RowError(
      `another role, on ${where}, has the slug ${slug}; pass --role ${quote(`${role.key}=SLUG`)}`,
    );
  }

  // Someone with no role must not get a `member` to which the files give further permissions.
  const isDefined = part.roles.some((role) => role.slug === MEMBER);
  const byDefault = isDefined || request.roles.get(MEMBER) === '' ? [] : [MEMBER];

  return ({ roles }: MemberRecord): string[] =>
    [...new Set(roles?.map(slugOf) ?? byDefault)].filter((slug) => slug !== '').sort();
}

function unknownRole(key: string): RowError {
  return new RowError(
    `the role ${quote(key)} is unknown, or was deleted in Postern; add its definition, or pass --role ${quote(`${key}=SLUG`)}`,
  );
}

/** Returns a function that throws a `RowError` unless the organization can give these roles. */
export function roleChecker(planning: Planning, part: Part, target: Target) {
  const { call } = planning;
  const widened = ownDefinitions(planning, part).filter((role) => {
    const stored = target.roles.get(role.slug);
    if (!stored || stored === role) return false;
    if (!role.permissions && planning.state.templates.has(role.slug)) return false;

    const given = permissionsOf(call.config, [role]);
    return permissionsOf(call.config, [stored]).some((key) => !given.includes(key));
  });

  return (slugs: string[]): void => {
    for (const slug of slugs) {
      if (!target.roles.has(slug)) throw unknownRole(slug);
      if (widened.some((role) => role.slug === slug)) {
        throw new RowError(`the role ${slug} allows more in Postern than in the files`);
      }
    }

    if (slugs.length > roleLimits.ofMember) {
      throw new RowError(`a member can have at most ${roleLimits.ofMember} roles`);
    }
  };
}
