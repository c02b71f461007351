import type { MembershipStatus, Organization } from '../../db/entities/organization.ts';
import {
  type OrganizationRole,
  ROLE_COLUMNS,
  ROLE_ORDER,
  rolesOf,
} from '../../db/queries/roles-of.ts';
import { sharedStatement } from '../../db/queries/shared-statement.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Sql } from '../../platform/postgres/sql.ts';
import type { Call } from '../call/call.ts';

/**
 * One user's membership in an organization that has not been deleted. A user whose account is not
 * active counts as neither a member nor a superadmin.
 */
export interface MembershipState {
  organization: Organization;
  /** Every role of the organization. */
  roles: OrganizationRole[];
  /** Null if the user is not a member. */
  status: MembershipStatus | null;
  roleSlugs: string[];
  superadmin: boolean;
}

type Key = [organizationId: string, userId: string | null];
type Row = Organization & Omit<MembershipState, 'organization'> & { position: number };

const MEMBERSHIP_STATES = prepared(`
  select k.position::int, o.id, o.directory_id as "directoryId", o.name, o.slug,
         o.require_mfa as "requireMfa", o.version, o.plan, o.created_at as "createdAt",
         o.only_approved_apps as "onlyApprovedApps", o.external_id as "externalId",
         o.suspended_at as "suspendedAt", m.status,
         coalesce(m.role_slugs, '{}') as "roleSlugs", u.superadmin is true as superadmin,
         (select json_agg(r) from (
            select ${ROLE_COLUMNS} from ${rolesOf('o.id', 'o.directory_id')}
            order by ${ROLE_ORDER}) r) as roles
  from unnest((select $1::uuid[]), (select $2::uuid[])) with ordinality k(id, user_id, position)
  cross join lateral (select * from organizations where id = k.id and deleted_at is null limit 1) o
  left join lateral (select * from users where id = k.user_id and status = 'ACTIVE' limit 1) u on true
  left join lateral (select * from memberships
                     where user_id = u.id and organization_id = o.id limit 1) m on true`);

async function readMembershipStates(
  sql: Sql,
  keys: readonly Key[],
): Promise<(MembershipState | undefined)[]> {
  const rows = await sql.query<Row>(MEMBERSHIP_STATES, [
    keys.map(([id]) => id),
    keys.map(([, id]) => id),
  ]);
  const memberships = new Map(
    rows.map(({ position, roles, status, roleSlugs, superadmin, ...organization }) => [
      position - 1,
      { organization, roles, status, roleSlugs, superadmin },
    ]),
  );
  return keys.map((_, index) => memberships.get(index));
}

const readMembershipState = sharedStatement(readMembershipStates);

/** Returns null if the organization is deleted, unknown, or not in the call's directory. */
export async function findMembershipState(
  call: Call,
  organizationId: string,
  userId: string | null,
): Promise<MembershipState | null> {
  const membership = await readMembershipState(call, [organizationId, userId]);
  return membership?.organization.directoryId === call.application.directoryId ? membership : null;
}
