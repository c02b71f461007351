import { NIL } from 'uuid';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { countSeatsUsed } from '../../../core/plans/seats.ts';
import { transaction } from '../../../db/database.ts';
import { rolesOf } from '../../../db/queries/roles-of.ts';
import { type ExportFormat, formatHeader, formatLines } from '../format-lines.ts';
import { POSTERN_FIELDS } from './sources/postern.ts';

const ORGANIZATIONS_IN_PAGE = 100;
const MEMBERS_IN_PAGE = 1000;

type Line = Partial<Record<(typeof POSTERN_FIELDS)[number], unknown>>;

export interface ExportCounts {
  organizations: number;
  members: number;
}

/**
 * Hands `write` the text of an export of the call's directory. It is read from one snapshot, so no
 * member names a role that the file lacks, whatever changes meanwhile.
 */
export async function exportOrganizations(
  call: Call,
  format: ExportFormat,
  write: (text: AsyncIterable<string>) => Promise<void>,
): Promise<ExportCounts> {
  const counts = { organizations: 0, members: 0 };

  async function* text(tx: Call): AsyncGenerator<string> {
    yield formatHeader(format, POSTERN_FIELDS);

    for await (const lines of selectLines(tx, counts)) {
      yield formatLines(format, POSTERN_FIELDS, lines);
    }
  }

  await recordEvent(call, { type: 'directory.organizations_exported' });
  await transaction(call, async (tx) => {
    await tx.db.query('set transaction isolation level repeatable read, read only');
    await write(text(tx));
  });

  return counts;
}

async function* selectLines(tx: Call, counts: ExportCounts): AsyncGenerator<Line[]> {
  let after: string | undefined = NIL;

  while (after) {
    const organizations: Page = await selectOrganizations(tx, after);
    const ids = organizations.map(({ id }) => id);
    if (ids.length === 0) return;

    counts.organizations += ids.length;

    yield organizations;
    yield await selectRoles(tx, ids);

    for await (const members of selectMembers(tx, ids)) {
      counts.members += members.length;
      yield members;
    }

    after = ids[ORGANIZATIONS_IN_PAGE - 1];
  }
}

type Page = Awaited<ReturnType<typeof selectOrganizations>>;

async function selectOrganizations(call: Call, after: string) {
  const { db, application } = call;
  const organizations = await db.kysely
    .selectFrom('organizations')
    .select(['id', 'externalId', 'slug', 'name', 'requireMfa', 'onlyApprovedApps', 'createdAt'])
    .select(['suspendedAt', 'metadata', 'adminMetadata', 'plan'])
    .where('directoryId', '=', application.directoryId)
    .where('deletedAt', 'is', null)
    .where('id', '>', after)
    .orderBy('id')
    .limit(ORGANIZATIONS_IN_PAGE)
    .execute();
  const domains = await db.kysely
    .selectFrom('sso_domains')
    .select(['organizationId', 'domain'])
    .where((eb) => eb('organizationId', '=', eb.fn.any(eb.val(organizations.map(({ id }) => id)))))
    .where('requireSso', '=', true)
    .orderBy('domain')
    .execute();

  const limited = organizations.filter(({ plan }) => plan?.seatLimit).map(({ id }) => id);
  const seatsUsed = await countSeatsUsed(call, limited);

  return organizations.map((organization) => ({
    type: 'organization',
    ...organization,
    status: organization.suspendedAt ? 'SUSPENDED' : 'ACTIVE',
    plan: organization.plan ?? undefined,
    seatsUsed: seatsUsed.get(organization.id),
    requiredSsoDomains: domains
      .filter(({ organizationId }) => organizationId === organization.id)
      .map(({ domain }) => domain),
  }));
}

async function selectRoles({ db }: Call, ids: string[]): Promise<Line[]> {
  const roles = await db.kysely
    .selectFrom('roles')
    .select(['id', 'organizationId', 'slug', 'name', 'description', 'permissions'])
    .where('organizationId', 'in', ids)
    .orderBy('organizationId')
    .orderBy('id')
    .execute();

  return roles.map((role) => ({ type: 'role', ...role, defaultPermissions: !role.permissions }));
}

// Raw SQL, so that a page is a short walk along each organization's index. A deleted role is taken
// from its members in batches, so a member may still name one that is gone.
const MEMBERS = `
  select 'member' as type, m.id, m.organization_id as "organizationId", m.user_id as "userId",
         u.external_id as "userExternalId", u.email,
         array(select slug from ${rolesOf('m.organization_id')}
               where slug = any(m.role_slugs)
               order by slug collate "C") as "roleSlugs",
         m.status, m.home, m.created_at as "createdAt",
         m.metadata, m.admin_metadata as "adminMetadata"
  from (
    select page.* from unnest($1::uuid[]) as given (id), lateral (
      select * from memberships
      where organization_id = given.id and id > case when given.id = $2 then $3::uuid else $4 end
      order by id limit ${MEMBERS_IN_PAGE}) page
    where given.id >= $2
    order by organization_id, page.id limit ${MEMBERS_IN_PAGE}
  ) m, lateral (select external_id, email from users where id = m.user_id offset 0) u
  order by m.organization_id, m.id`;

async function* selectMembers({ db }: Call, ids: string[]): AsyncGenerator<Line[]> {
  type Key = { organizationId: string; id: string };
  let last: Key | undefined = { organizationId: NIL, id: NIL };

  while (last) {
    const members: Key[] = await db.query<Key>(MEMBERS, [ids, last.organizationId, last.id, NIL]);

    yield members;
    last = members[MEMBERS_IN_PAGE - 1];
  }
}
