import { OWNER } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import type { Membership } from '../../../db/entities/organization.ts';
import { PosternError } from '../../../platform/errors/errors.ts';

const ANOTHER_OWNER = `
  select 1 from memberships m
  where m.organization_id = $1 and '${OWNER}' = any(m.role_slugs) and m.status = 'ACTIVE'
    and m.user_id <> $2 and (select status from users where id = m.user_id) = 'ACTIVE'
  limit 1`;

/** Throws LAST_OWNER if the locked organization cannot do without this member as an owner. */
export async function checkNotLastOwner(
  tx: Call,
  member: Pick<Membership, 'organizationId' | 'userId' | 'status' | 'roleSlugs'>,
): Promise<void> {
  if (member.status !== 'ACTIVE' || !member.roleSlugs.includes(OWNER)) return;

  const others = await tx.db.query(ANOTHER_OWNER, [member.organizationId, member.userId]);
  if (others.length > 0) return;

  throw new PosternError(
    'LAST_OWNER',
    `Organization ${member.organizationId} would have no active owner. Make someone else an owner first, or delete it.`,
  );
}
