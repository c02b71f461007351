import { sql } from 'kysely';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import type { MembershipStatus } from '../../../db/entities/organization.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { ROLE_ORDER, rolesOf } from '../../../db/queries/roles-of.ts';
import { searchForm } from '../../../db/search/member-search-terms.ts';

export interface OwnMembership {
  /** The organization's id, of which a cursor is made. */
  id: string;
  organizationId: string;
  organizationName: string;
  organizationStatus: 'ACTIVE' | 'SUSPENDED';
  status: MembershipStatus;
  roleNames: string[];
  needsMfa: boolean;
  isHome: boolean;
}

/** Lists the caller's memberships, suspended ones too, with the newest organization first. */
export async function listMemberships(
  call: Call,
  { search, ...request }: PageRequest & { search?: string | null },
): Promise<Page<OwnMembership>> {
  const { user, session } = signedInUser(call);
  const { size, afterId } = readPageRequest(request);
  const sought = search?.trim();

  let query = call.db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select(['o.id', 'o.name as organizationName', 'o.requireMfa', 'm.status', 'm.home as isHome'])
    .select('o.suspendedAt')
    .select(
      sql<string[]>`array(select name from ${sql.raw(rolesOf('o.id', 'o.directory_id'))}
        where slug = any(m.role_slugs) order by ${sql.raw(ROLE_ORDER)})`.as('roleNames'),
    )
    .where('m.userId', '=', user.id)
    .where('o.deletedAt', 'is', null)
    .orderBy('m.organizationId', 'desc')
    .limit(size + 1);
  if (afterId) query = query.where('m.organizationId', '<', afterId);
  if (sought) {
    query = query.where(
      sql<boolean>`(select strpos(${sql.raw(searchForm('o.name'))}, ${sql.raw(searchForm('sought'))}) > 0
        from (select ${sought}::text as sought) given)`,
    );
  }

  const memberships = (await query.execute()).map(({ requireMfa, suspendedAt, ...row }) => ({
    ...row,
    organizationId: row.id,
    organizationStatus: suspendedAt ? ('SUSPENDED' as const) : ('ACTIVE' as const),
    roleNames: row.status === 'ACTIVE' ? row.roleNames : [],
    needsMfa: row.status === 'ACTIVE' && !suspendedAt && requireMfa && !session.mfa,
  }));
  return toPage(memberships, request);
}
