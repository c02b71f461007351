import { sql } from 'kysely';
import { OWNER, permissionsOf, SUPERADMIN } from '../../core/access/permissions.ts';
import type { Role } from '../../db/entities/organization.ts';
import { rolesOf } from '../../db/queries/roles-of.ts';
import type { Runtime } from '../../db/runtime.ts';

const HELD_ROLES = sql<Pick<Role, 'slug' | 'permissions'>[]>`(
  select coalesce(json_agg(json_build_object('slug', slug, 'permissions', permissions)), '[]')
  from ${sql.raw(rolesOf('organizations.id', 'organizations.directory_id'))}
  where slug = any(memberships.role_slugs))`;

/** Returns a row for each active membership, or one with no organization if the user has none. */
function readHeldRoles({ db }: Runtime, userId: string) {
  return db.kysely
    .selectFrom('users')
    .leftJoin('memberships', (join) =>
      join.onRef('memberships.userId', '=', 'users.id').on('memberships.status', '=', 'ACTIVE'),
    )
    .leftJoin('organizations', (join) =>
      join
        .onRef('organizations.id', '=', 'memberships.organizationId')
        .on('organizations.deletedAt', 'is', null)
        .on('organizations.suspendedAt', 'is', null),
    )
    .select(['users.superadmin', 'organizations.id as organizationId', HELD_ROLES.as('roles')])
    .where('users.id', '=', userId)
    .execute();
}

/**
 * Lists a user's memberships and permissions in all organizations, and whether they are a
 * superadmin, as strings that can be compared with a later list.
 */
export async function readRights(runtime: Runtime, userId: string): Promise<string[]> {
  const rows = await readHeldRoles(runtime, userId);

  const inOrganizations = rows.flatMap(({ organizationId, roles }) => {
    if (organizationId === null) return [];

    const ownership = roles.some(({ slug }) => slug === OWNER) ? [OWNER] : [];
    const held = ['membership', ...ownership, ...permissionsOf(runtime.config, roles)];
    return held.map((right) => `${organizationId}:${right}`);
  });
  return rows[0]?.superadmin ? [SUPERADMIN, ...inOrganizations] : inOrganizations;
}
