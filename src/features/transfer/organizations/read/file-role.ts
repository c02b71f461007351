import { slugFrom } from '../../../../core/access/found-organization.ts';
import { roleLimits, slugOf } from '../../../../core/access/organization-input.ts';
import {
  assignablePermissions,
  builtInRoles,
  OWNER,
  SUPERADMIN,
} from '../../../../core/access/permissions.ts';
import { cleanLine } from '../../fields/clean-text.ts';
import { type Position, quote, RowError } from '../../row.ts';
import type { RoleRecord } from '../records.ts';
import type { RoleDraft, Source } from '../sources/source.ts';
import { cleanUuid } from './clean-uuid.ts';
import { chosenRole, type Reading } from './reading.ts';
import { SHARED } from './scratch.ts';

/** Checks a role, and keeps it for when its organization is stored. */
export function fileRole(reading: Reading, position: Position, draft: RoleDraft): void {
  const { source, scratch } = reading;
  const { organization = SHARED, key, stem = key } = draft;

  // Its members get the built-in role that the operator chose, or none.
  const chosen = chosenRole(reading, key);
  if (chosen === '' || (chosen && builtInRoles.has(chosen))) return;

  const siblings = [...scratch.rolesOf(organization)];
  const twin = siblings.find((other) => other.key === key);
  if (twin) throw new RowError(`the role ${quote(key)} is also on ${twin.file}:${twin.line}`);
  if (siblings.length >= roleLimits.count) {
    throw new RowError(`an organization can have at most ${roleLimits.count} roles`);
  }

  const role: RoleRecord = {
    ...position,
    key,
    slug: chosen ?? (isRoleSlug(stem) ? stem : slugFrom(stem)),
    name: key,
    description: null,
    permissions: [],
    renamed: chosen !== undefined,
    refused: true,
  };

  try {
    checkSlug(role, draft, source, siblings);

    role.id = cleanUuid('the id', draft.id);
    role.name = cleanLine('the name', draft.name ?? stem, roleLimits.name) ?? role.slug;
    role.description = cleanLine('the description', draft.description, roleLimits.description);
    role.permissions = draft.permissions && translatePermissions(reading, draft.permissions);
    role.refused = false;
  } finally {
    scratch.putRole(organization, role);
  }
}

export function isRoleSlug(slug: string): boolean {
  return slugOf(roleLimits.slug).safeParse(slug).success;
}

function checkSlug(role: RoleRecord, draft: RoleDraft, source: Source, siblings: RoleRecord[]) {
  const { key, slug } = role;
  const fix = `pass --role ${quote(`${key}=SLUG`)}`;

  if (slug === OWNER && source.sameRole?.(key) !== OWNER) {
    throw new RowError(
      `an owner can do everything; if the role ${quote(key)} means that, pass --role ${quote(`${key}=owner`)}, or else another slug`,
    );
  }
  if (slug === OWNER && draft.permissions) throw new RowError('the owner role cannot be changed');
  if (slug === SUPERADMIN) throw new RowError(`the slug ${SUPERADMIN} is reserved; ${fix}`);
  if (!isRoleSlug(slug)) throw new RowError(`the role ${quote(key)} makes no valid slug; ${fix}`);
  if (!draft.permissions && !builtInRoles.has(slug)) {
    throw new RowError('only a built-in role has default permissions');
  }

  const rival = siblings.find((other) => other.slug === slug && !other.renamed);
  if (rival && !role.renamed) {
    throw new RowError(
      `the role on ${rival.file}:${rival.line} also gets the slug ${slug}; ${fix}`,
    );
  }
}

/** Returns the permissions in the order of the catalog. A role never loses one unasked. */
function translatePermissions({ request, source, config }: Reading, keys: string[]): string[] {
  const catalog = assignablePermissions(config);
  const foreign = source.permissions;

  function translate(key: string): readonly string[] | undefined {
    const known = request.permissions.get(key) ?? foreign?.counterparts?.(key);
    if (known) return known;
    if (!foreign) return catalog.includes(key) ? [key] : undefined;

    // A team's own permission never becomes one of Postern's by having its name.
    const own = [key, foreign.respell(key)].find((spelled) => config.permissions.has(spelled));
    return own === undefined ? undefined : [own];
  }

  const unknown = keys.filter((key) => !translate(key));

  if (unknown.length > 0) {
    const names = unknown.slice(0, 20).map((key) => {
      const spelled = foreign?.respell(key) ?? key;
      return spelled === key ? quote(key) : `${quote(key)} (as ${quote(spelled)})`;
    });

    throw new RowError(
      `POSTERN_PERMISSIONS lacks ${names.join(', ')}; add each there, or pass --permission OLD=NEW, or OLD= to leave it out`,
    );
  }

  const held = new Set([...(foreign?.everyone ?? []), ...keys.flatMap((key) => translate(key))]);

  return catalog.filter((key) => held.has(key));
}
