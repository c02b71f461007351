import { sql } from 'kysely';
import { OWNER } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import type { Membership } from '../../../db/entities/organization.ts';
import { PosternError } from '../../../platform/errors/errors.ts';

/** Throws LAST_OWNER if this member is the only active owner. The organization must be locked. */
export async function checkNotLastOwner(
  tx: Call,
  member: Pick<Membership, 'organizationId' | 'userId' | 'status' | 'roleSlugs'>,
): Promise<void> {
  if (member.status !== 'ACTIVE' || !member.roleSlugs.includes(OWNER)) return;

  const anotherOwner = await tx.db.kysely
    .selectFrom('memberships')
    .select('id')
    .where('organizationId', '=', member.organizationId)
    // This is the condition of the partial index `memberships_owners`, and must match it exactly.
    .where((eb) => eb(sql.lit(OWNER), '=', eb.fn.any('roleSlugs')))
    .where('status', '=', 'ACTIVE')
    .where('userId', '<>', member.userId)
    .where(
      (eb) =>
        eb
          .selectFrom('users')
          .select('users.status')
          .whereRef('users.id', '=', 'memberships.userId'),
      '=',
      'ACTIVE',
    )
    .limit(1)
    .executeTakeFirst();
  if (anotherOwner) return;

  throw new PosternError(
    'LAST_OWNER',
    `Organization ${member.organizationId} would have no active owner. Make someone else an owner first, or delete it.`,
  );
}
