import type { Sql } from '../../platform/postgres/sql.ts';
import type { Role } from '../entities/organization.ts';

/** A role as its organization has it, whether it is stored there or comes from a role template. */
export interface OrganizationRole extends Role {
  fromTemplate: boolean;
}

/**
 * SQL for a table of one organization's roles. Role templates are never copied, so every statement
 * that asks what a slug means must read this rather than `roles`.
 *
 * An organization's own role comes before a template with its slug, and so does a built-in role
 * whose permissions it has edited. When it deletes such a role, the template stays hidden until the
 * slug has been taken from the holders. So nobody gets a template that they were not assigned.
 *
 * The arguments are SQL expressions. Order by `ROLE_ORDER`.
 */
export function rolesOf(
  organizationId: string,
  directoryId = `(select directory_id from organizations where id = ${organizationId})`,
): string {
  return `(
    select own.id, own.organization_id, own.slug, coalesce(template.name, own.name) as name,
           case when template.id is null then own.description else template.description end
             as description,
           coalesce(own.permissions, template.permissions) as permissions, own.version,
           template.id is not null as from_template, true as is_stored
    from roles own
    left join role_templates template
      on own.permissions is null and template.directory_id = ${directoryId}
        and template.slug = own.slug
    where own.organization_id = ${organizationId}
    union all
    select template.id, ${organizationId}, template.slug, template.name, template.description,
           template.permissions, template.version, true, false
    from role_templates template
    where template.directory_id = ${directoryId}
      and not exists (select from roles own
                      where own.organization_id = ${organizationId} and own.slug = template.slug)
      and not exists (select from bulk_changes removal
                      where removal.subject_id = ${organizationId} and removal.kind = 'remove_role'
                        and removal.details->>'slug' = template.slug)
  ) as roles`;
}

/** The organization's own roles and then the templates, each oldest first. */
export const ROLE_ORDER = 'roles.is_stored desc, roles.id';

/** The select list that gives rows of `rolesOf` the shape of an `OrganizationRole`. */
export const ROLE_COLUMNS = `roles.id, roles.organization_id as "organizationId", roles.slug,
  roles.name, roles.description, roles.permissions, roles.version,
  roles.from_template as "fromTemplate"`;

const ROLES = `select ${ROLE_COLUMNS} from ${rolesOf('$1::uuid')} order by ${ROLE_ORDER}`;

/** Reads an organization's roles, or only those of `slugs` that it has. */
export async function readRoles(
  { db }: { db: Sql },
  organizationId: string,
  slugs?: string[],
): Promise<OrganizationRole[]> {
  const roles = await db.query<OrganizationRole>(ROLES, [organizationId]);
  return slugs ? roles.filter(({ slug }) => slugs.includes(slug)) : roles;
}
