import type { Authority } from '../../../core/access/authority.ts';
import { maySee } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';
import type { MembershipStatus, Role } from '../../../db/entities/organization.ts';
import {
  MAX_PAGE_SIZE,
  type Page,
  type PageRequest,
  readPageRequest,
  toPage,
} from '../../../db/queries/page.ts';
import { sharedStatement } from '../../../db/queries/shared-statement.ts';
import { searchForm } from '../../../db/search/member-search-terms.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { prepared } from '../../../platform/postgres/prepared-statements.ts';

export interface Member {
  /** What a cursor is made of: the membership's id and, in a search, the term that matched. */
  id: string;
  userId: string;
  email: string | null;
  displayName: string | null;
  status: MembershipStatus;
  roles: Role[];
  joinedAt: Date;
  version: number;
  /** The authority of the caller for whom they were read. */
  readWith: Authority;
}

export interface MemberFilter extends PageRequest {
  search?: string | null;
  status?: MembershipStatus | null;
  roleSlug?: string | null;
}

/** The role slugs come as one string and the time as a number, which the driver parses fastest. */
type Row = Omit<Member, 'roles' | 'joinedAt' | 'readWith'> & { slugs: string; joined: number };

const LOWEST_ID = '00000000-0000-0000-0000-000000000000';
const ID_LENGTH = LOWEST_ID.length;

export function membershipIdOf({ id }: Pick<Member, 'id'>): string {
  return id.slice(0, ID_LENGTH);
}

// The members page is a benchmarked hot path, so it is raw SQL. The other statements here are too,
// since they share its columns and the code that turns its rows into members.
const COLUMNS = `m.user_id as "userId", u.email, u.display_name as "displayName", m.status,
  m.version, array_to_string(m.role_slugs, ' ') as slugs, date_part('epoch', m.created_at) as joined`;

const FILTERS = `($3::text is null or m.status = $3)
  and ($4::text is null or m.role_slugs @> array[$4])`;

// Comparing pairs leaves the planner only one index to choose, and the fixed limit keeps its row
// estimate small, so that one prepared plan suits organizations of every size.
const PLAIN_PAGES = prepared(`
  select k.position::int, m.id, ${COLUMNS}
  from unnest((select $1::uuid[]), (select $2::uuid[]), (select $3::int[]))
         with ordinality k(id, after_id, size, position),
       lateral (select * from (
                  select * from memberships
                  where (organization_id, id) > (k.id, k.after_id) and organization_id <= k.id
                  order by organization_id, id limit ${MAX_PAGE_SIZE + 1}) m
                limit k.size) m,
       lateral (select email, display_name from users where id = m.user_id limit 1) u`);

const FILTERED_PAGE = `
  select m.id, ${COLUMNS}
  from (select * from memberships m
        where m.organization_id = $1 and ${FILTERS} and ($5::uuid is null or m.id > $5)
        order by m.id limit $2) m
  join users u on u.id = m.user_id
  order by m.id`;

const SEARCH = `
  select m.id || m.term as id, ${COLUMNS}
  from (select m.*, t.term from member_search_terms t join memberships m on m.id = t.membership_id
        where t.organization_id = $1 and ${FILTERS} and ($8 or m.status = 'ACTIVE')
          and t.term >= greatest(${searchForm('$7')} collate "C", $6)
          and t.term < ${searchForm('$7')} || chr(1114111)
          and not starts_with(t.previous_term, ${searchForm('$7')})
          and ($5::uuid is null or (t.term, t.membership_id) > ($6, $5))
        order by t.term, t.membership_id limit $2) m
  join users u on u.id = m.user_id
  order by m.term, m.id`;

type PageKey = [organizationId: string, afterId: string, size: number];

const readPlainPage = sharedStatement(async (sql, keys: readonly PageKey[]) => {
  const columns = [0, 1, 2].map((column) => keys.map((key) => key[column]));
  const rows = await sql.query<Row & { position: number }>(PLAIN_PAGES, columns);

  const pages = Map.groupBy(rows, ({ position }) => position - 1);
  return keys.map((_, index) => pages.get(index)?.sort((a, b) => (a.id < b.id ? -1 : 1)));
});

function seesEveryAddress(authority: Authority): boolean {
  return maySee(authority, 'members.invite');
}

function toMembers(rows: Row[], authority: Authority): Member[] {
  const seesAll = seesEveryAddress(authority);
  const rolesBySlugs = new Map<string, Role[]>();

  return rows.map(({ id, userId, email, displayName, status, version, slugs, joined }) => {
    const roles =
      rolesBySlugs.get(slugs) ??
      authority.roles.filter(({ slug }) => slugs.split(' ').includes(slug));
    rolesBySlugs.set(slugs, roles);

    const visibleEmail = seesAll || status === 'ACTIVE' ? email : null;
    const joinedAt = new Date(Math.round(joined * 1000));
    return {
      id,
      userId,
      email: visibleEmail,
      displayName,
      status,
      roles,
      joinedAt,
      version,
      readWith: authority,
    };
  });
}

export async function findMember(
  call: Call,
  authority: Authority,
  userId: string,
): Promise<Member | null> {
  const rows = await call.db.query<Row>(
    `select m.id, ${COLUMNS} from memberships m join users u on u.id = m.user_id
     where m.organization_id = $1 and m.user_id = $2`,
    [authority.organization.id, userId],
  );
  return toMembers(rows, authority)[0] ?? null;
}

function readSearchCursor(after?: string | null): [id: string | null, term: string | null] {
  if (after == null) return [null, null];

  const text = Buffer.from(after, 'base64url').toString();
  const [id, term] = [text.slice(0, ID_LENGTH), text.slice(ID_LENGTH)];
  if (isId(id) && term && !term.includes('\0')) return [id, term];
  throw badInput('after', untranslated('Must be a cursor from an earlier page of this search.'));
}

/**
 * Reads a page of members in one statement. A search leaves out members whose address is hidden
 * from the caller, since a match would reveal it.
 */
export async function listMembers(
  call: Call,
  authority: Authority,
  { first, after, status, roleSlug, ...filter }: MemberFilter,
): Promise<Page<Member>> {
  const search = filter.search?.trim();
  const { size, afterId } = readPageRequest(search ? { first } : { first, after });
  const { id } = authority.organization;
  const common = [id, size + 1, status, roleSlug];

  function read(): Promise<Row[] | undefined> | undefined {
    const cursor = search ? readSearchCursor(after) : [];
    // Members may still carry the slug of a role that was deleted a moment ago.
    if (roleSlug != null && !authority.roles.some(({ slug }) => slug === roleSlug))
      return undefined;

    if (search) {
      return call.db.query(SEARCH, [...common, ...cursor, search, seesEveryAddress(authority)]);
    }
    if (status != null || roleSlug != null)
      return call.db.query(FILTERED_PAGE, [...common, afterId]);
    return readPlainPage(call, [id, afterId ?? LOWEST_ID, size + 1]);
  }

  return toPage(toMembers((await read()) ?? [], authority), { first, after });
}
