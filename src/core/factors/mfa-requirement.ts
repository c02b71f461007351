import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Profile } from '../call/actor.ts';
import type { Call } from '../call/call.ts';

const REQUIRED_ELSEWHERE = `
  select from memberships m join organizations o on o.id = m.organization_id
  where m.user_id = $1 and m.status = 'ACTIVE' and o.require_mfa and o.deleted_at is null
  union all
  select from enrollments e join applications a on a.id = e.application_id
  where e.user_id = $1 and e.status = 'ACTIVE' and a.active and a.policy @> '{"requireMfa":true}'
  limit 1`;

const REQUIRED_BY_ORGANIZATION = prepared(
  'select from organizations where id = $1 and require_mfa',
);

/** Whether the account, or any application or organization that it is in, requires a factor. */
export async function mustKeepAFactor(
  call: Call,
  user: Pick<Profile, 'id' | 'mfaRequired'>,
): Promise<boolean> {
  if (user.mfaRequired || call.application.policy.requireMfa) return true;
  return (await call.db.query(REQUIRED_ELSEWHERE, [user.id])).length > 0;
}

export async function organizationRequiresMfa(call: Call, id?: string): Promise<boolean> {
  if (!id) return false;
  const rows = await call.db.query(REQUIRED_BY_ORGANIZATION, [id]);
  return rows.length > 0;
}
