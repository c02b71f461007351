import { OWNER, permissionsOf, SUPERADMIN } from '../../core/access/permissions.ts';
import type { Role } from '../../db/entities/organization.ts';
import type { Runtime } from '../../db/runtime.ts';

interface Row {
  superadmin: boolean;
  organizationId: string | null;
  roles: Pick<Role, 'slug' | 'permissions'>[] | null;
}

const HELD_ROLES = `
  select u.superadmin, o.id as "organizationId",
         (select json_agg(json_build_object('slug', slug, 'permissions', permissions))
          from roles where organization_id = o.id and slug = any(m.role_slugs)) as roles
  from users u
  left join memberships m on m.user_id = u.id and m.status = 'ACTIVE'
  left join organizations o on o.id = m.organization_id and o.deleted_at is null
  where u.id = $1`;

/** Everything that a user holds anywhere, as words that can be compared with a later reading. */
export async function readRights({ db, config }: Runtime, userId: string): Promise<string[]> {
  const rows = await db.query<Row>(HELD_ROLES, [userId]);

  const inOrganizations = rows.flatMap(({ organizationId, roles }) => {
    if (organizationId === null) return [];

    const ownership = roles?.some(({ slug }) => slug === OWNER) ? [OWNER] : [];
    const held = ['membership', ...ownership, ...permissionsOf(config, roles ?? [])];
    return held.map((right) => `${organizationId}:${right}`);
  });
  return rows[0]?.superadmin ? [SUPERADMIN, ...inOrganizations] : inOrganizations;
}
