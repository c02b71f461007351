import { sql } from 'kysely';
import type { Call } from '../../../core/call/call.ts';
import { type MembershipStatus, Organization } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { rolesOf } from '../../../db/queries/roles-of.ts';
import { notFound } from '../../../platform/errors/errors.ts';

export interface UserMembership {
  id: string;
  organization: Organization;
  status: MembershipStatus;
  roleSlugs: string[];
  isHome: boolean;
  joinedAt: Date;
  version: number;
}

/** Lists a user's memberships of every status, with the newest organization first. */
export async function listUserMemberships(
  { db, application: { directoryId } }: Call,
  {
    userId,
    status,
    ...request
  }: PageRequest & { userId: string; status?: MembershipStatus | null },
): Promise<Page<UserMembership>> {
  const { size, afterId } = readPageRequest(request);
  if ((await db.em.count(User, { id: userId, directoryId })) === 0) throw notFound('user');

  let query = db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select([
      'm.id',
      'm.organizationId',
      'm.status',
      'm.home as isHome',
      'm.version',
      'm.createdAt',
    ])
    // A member may still carry the slug of a role that was deleted a moment ago.
    .select(
      sql<string[]>`array(select slug from ${sql.raw(rolesOf('o.id'))}
        where slug = any(m.role_slugs) order by slug)`.as('roleSlugs'),
    )
    .where('m.userId', '=', userId)
    .where('o.deletedAt', 'is', null)
    .orderBy('m.organizationId', 'desc')
    .limit(size + 1);
  if (afterId) query = query.where('m.organizationId', '<', afterId);
  if (status) query = query.where('m.status', '=', status);

  const rows = await query.execute();
  const found = await db.em.find(Organization, { id: rows.map((row) => row.organizationId) });
  const organizations = new Map(found.map((one) => [one.id, one]));

  const memberships = rows.flatMap(({ organizationId, createdAt, ...row }) => {
    const organization = organizations.get(organizationId);
    return organization ? [{ ...row, organization, joinedAt: new Date(createdAt) }] : [];
  });
  return toPage(memberships, request, ({ organization }) => organization.id);
}
