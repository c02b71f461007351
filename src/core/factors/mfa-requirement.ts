import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Profile } from '../call/actor.ts';
import type { Call } from '../call/call.ts';

const REQUIRED_BY_ORGANIZATION = prepared(
  'select from organizations where id = $1 and require_mfa',
);

/** Whether the account, or any application or organization that it is in, requires a factor. */
export async function mustKeepAFactor(
  call: Call,
  user: Pick<Profile, 'id' | 'mfaRequired'>,
): Promise<boolean> {
  if (user.mfaRequired || call.application.policy.requireMfa) return true;

  const byOrganization = call.db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select('m.id')
    .where('m.userId', '=', user.id)
    .where('m.status', '=', 'ACTIVE')
    .where('o.requireMfa', '=', true)
    .where('o.deletedAt', 'is', null);
  const byApplication = call.db.kysely
    .selectFrom('enrollments as e')
    .innerJoin('applications as a', 'a.id', 'e.applicationId')
    .select('e.id')
    .where('e.userId', '=', user.id)
    .where('e.status', '=', 'ACTIVE')
    .where('a.active', '=', true)
    .where('a.policy', '@>', { requireMfa: true });

  return (await byOrganization.unionAll(byApplication).limit(1).executeTakeFirst()) !== undefined;
}

export async function organizationRequiresMfa(call: Call, id?: string | null): Promise<boolean> {
  if (!id) return false;
  const rows = await call.db.query(REQUIRED_BY_ORGANIZATION, [id]);
  return rows.length > 0;
}
