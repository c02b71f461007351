import { templatesBeingRemoved } from '../../../../core/access/roles/template-removal.ts';
import type { Call } from '../../../../core/call/call.ts';
import { countSeatsUsed } from '../../../../core/plans/seats.ts';
import type { Role, StoredPlan } from '../../../../db/entities/organization.ts';
import { rolesOf } from '../../../../db/queries/roles-of.ts';
import type { Part } from '../records.ts';
import type { Account, Accounts, Person } from './find-account.ts';

export interface StoredOrganization {
  id: string;
  externalId: string | null;
  slug: string;
  requireMfa: boolean;
  onlyApprovedApps: boolean;
  plan: StoredPlan | null;
  isDeleted: boolean;
  isSuspended: boolean;
}

export type StoredRole = Pick<Role, 'organizationId' | 'slug' | 'permissions'>;

interface Pair {
  organizationId: string;
  userId: string;
}

/** What the database holds that bears on a batch. */
export type State = Awaited<ReturnType<typeof loadState>>;

// These are raw SQL because they join against unnested arrays. A lateral join makes each lookup one
// probe of an index, whatever the statistics say of tables that the import is filling.
const ORGANIZATIONS = `
  select id, external_id as "externalId", slug, plan, require_mfa as "requireMfa",
         only_approved_apps as "onlyApprovedApps", deleted_at is not null as "isDeleted",
         suspended_at is not null as "isSuspended"
  from organizations
  where id = any(array(
    select found.id from unnest($2::uuid[], $3::text[]) as given (id, external_id), lateral (
      select id from organizations where id = given.id and directory_id = $1 union all
      select id from organizations where directory_id = $1 and external_id = given.external_id
    ) found))
  order by id`;

const TAKEN_SLUGS = `
  select given.slug from unnest($2::text[]) as given (slug), lateral (
    select from organizations
    where directory_id = $1 and slug = given.slug and deleted_at is null limit 1) found`;

const TAKEN_IDS = `
  select id from organizations where id = any($1) union all
  select id from roles where id = any($1) union all
  select id from memberships where id = any($1)`;

const ROLES = `
  select given.id as "organizationId", roles.slug, roles.permissions
  from unnest($1::uuid[]) as given (id), lateral ${rolesOf('given.id')}`;

// The lock makes the deletion of a template wait, so that its batches find the imported holders.
const TEMPLATES = 'select slug, permissions from role_templates where directory_id = $1';

const IMPORTED = `
  select given.id from unnest($1::uuid[]) as given (id), lateral (
    select from events where organization_id = given.id and type = 'organization.imported'
    limit 1) found`;

const DELETED_ROLES = `
  select organization_id as "organizationId", data->>'slug' as slug from events
  where organization_id = any($1) and type = 'role.deleted'`;

const ACCOUNTS = `
  select id, email, external_id as "externalId", status, email_verified as "emailVerified",
         imported_at is not null and not contested as "isImported"
  from users
  where id = any(array(
    select found.id
    from unnest($2::uuid[], $3::text[], $4::text[]) as given (id, external_id, email), lateral (
      select id from users where id = given.id and directory_id = $1 union all
      select id from users where directory_id = $1 and external_id = given.external_id union all
      select id from users where directory_id = $1 and email = given.email
    ) found))
  order by id`;

const COUNTS = `
  select given.id, own.* from unnest($1::uuid[]) as given (id), lateral (
    select count(*) filter (where organization_is_live(organization_id))::int as memberships,
           coalesce(bool_or(home), false) as "hasHome"
    from memberships where user_id = given.id) own`;

const MEMBERSHIPS = `
  select given.id as "userId", own.* from unnest($1::uuid[]) as given (id), lateral (
    select organization_id as "organizationId", role_slugs as "roleSlugs", status
    from memberships where user_id = given.id offset 0) own
  where "organizationId" = any($2)`;

const REMOVALS = `
  select given.id as "userId", own.* from unnest($1::uuid[]) as given (id), lateral (
    select organization_id as "organizationId" from events
    where user_id = given.id and type = 'member.removed' offset 0) own
  where "organizationId" = any($2)`;

export const pairKey = ({ organizationId, userId }: Pair) => `${organizationId} ${userId}`;

/** With `lock`, it locks the organizations and then the users, as every change of a member does. */
export async function loadState(tx: Call, parts: Part[], people: Person[], lock: boolean) {
  const { db, application } = tx;
  const { directoryId } = application;
  const locking = lock ? ' for no key update' : '';
  const given = parts.map((part) => part.organization);

  const templates = await db.query<Pick<Role, 'slug' | 'permissions'>>(
    TEMPLATES + (lock ? ' for key share' : ''),
    [directoryId],
  );
  const organizations = await db.query<StoredOrganization>(ORGANIZATIONS + locking, [
    directoryId,
    given.map(({ id }) => id),
    given.map(({ id, externalId }) => externalId ?? id),
  ]);
  const ids = organizations.map(({ id }) => id);
  const accounts = await loadAccounts(tx, people, locking);
  const pairs = [ids.length > 0 ? [...accounts.byId.keys()] : [], ids];

  const givenIds = parts.flatMap(({ organization, roles, members }) =>
    [organization, ...roles, ...members].flatMap(({ id }) => id ?? []),
  );
  const slugs = given.map(({ slug }) => slug);

  const takenSlugs = await db.query<{ slug: string }>(TAKEN_SLUGS, [directoryId, slugs]);
  const takenIds = await db.query<{ id: string }>(TAKEN_IDS, [givenIds]);
  const imported = await db.query<{ id: string }>(IMPORTED, [ids]);
  const roles = await db.query<StoredRole>(ROLES, [ids]);
  const deleted = await db.query<Omit<StoredRole, 'permissions'>>(DELETED_ROLES, [ids]);
  const members = await db.query<Pair & { roleSlugs: string[]; status: string }>(
    MEMBERSHIPS,
    pairs,
  );
  const removals = await db.query<Pair>(REMOVALS, pairs);

  const limited = organizations.filter(({ plan }) => plan?.seatLimit).map(({ id }) => id);

  return {
    organizations,
    seatsUsed: await countSeatsUsed(tx, limited),
    accounts,
    takenSlugs: new Set(takenSlugs.map(({ slug }) => slug)),
    takenIds: new Set(takenIds.map(({ id }) => id)),
    /** The organizations whose audit log reaches back to their import, and so has every removal. */
    imported: new Set(imported.map(({ id }) => id)),
    roles: Map.groupBy(roles, (role) => role.organizationId),
    templates: new Map(templates.map((template) => [template.slug, template])),
    deletedTemplates: await templatesBeingRemoved(tx),
    deletedRoles: Map.groupBy(deleted, (role) => role.organizationId),
    memberships: new Map(members.map((member) => [pairKey(member), member])),
    removals: new Set(removals.map(pairKey)),
  };
}

async function loadAccounts(tx: Call, people: Person[], locking: string): Promise<Accounts> {
  type Counts = Pick<Account, 'memberships' | 'hasHome'>;

  const users = await tx.db.query<Omit<Account, keyof Counts>>(ACCOUNTS + locking, [
    tx.application.directoryId,
    people.map(({ userId }) => userId),
    people.map(({ oldUserId }) => oldUserId),
    people.map(({ email }) => email),
  ]);

  // A statement of its own sees what was committed while the last one waited for its locks.
  const rows = await tx.db.query<Counts & { id: string }>(COUNTS, [users.map(({ id }) => id)]);
  const counts = new Map(rows.map((row) => [row.id, row]));
  const all = users.map((user) => ({
    memberships: 0,
    hasHome: false,
    ...counts.get(user.id),
    ...user,
  }));

  return {
    byId: new Map(all.map((account) => [account.id, account])),
    byOldId: new Map(all.map((account) => [account.externalId, account])),
    byEmail: new Map(all.map((account) => [account.email, account])),
  };
}
