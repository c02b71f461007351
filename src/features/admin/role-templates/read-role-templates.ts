import type { Call } from '../../../core/call/call.ts';
import { RoleTemplate } from '../../../db/entities/role-template.ts';
import { notFound } from '../../../platform/errors/errors.ts';

/** The templates of the call's directory, oldest first. */
export function listRoleTemplates({ db, application }: Call): Promise<RoleTemplate[]> {
  const { directoryId } = application;
  return db.em.find(RoleTemplate, { directoryId }, { orderBy: { id: 'asc' } });
}

export async function findRoleTemplate(call: Call, slug: string): Promise<RoleTemplate> {
  const { directoryId } = call.application;
  const template = await call.db.em.findOne(RoleTemplate, { directoryId, slug });
  if (!template) throw notFound('role');
  return template;
}

/** Counts, for each slug, the organizations in which it means a role that they defined themselves. */
export async function countOverrides(call: Call, slugs: string[]): Promise<Map<string, number>> {
  const rows = await call.db.kysely
    .selectFrom('roles')
    .innerJoin('organizations as o', 'o.id', 'roles.organizationId')
    .select(({ fn }) => ['roles.slug', fn.countAll().as('organizations')])
    .where('o.directoryId', '=', call.application.directoryId)
    .where('roles.slug', 'in', slugs)
    .where('roles.permissions', 'is not', null)
    .groupBy('roles.slug')
    .execute();
  return new Map(rows.map(({ slug, organizations }) => [slug, Number(organizations)]));
}
