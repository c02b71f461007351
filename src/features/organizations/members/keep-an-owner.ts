import { sql } from 'kysely';
import { OWNER } from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import { type Membership, Organization } from '../../../db/entities/organization.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';

type Member = Pick<Membership, 'id' | 'status' | 'roleSlugs'>;

const MAX_NAMED = 20;

/** Returns the ids of the organizations in which one of these members is the only active owner. */
export async function findSolelyOwned(call: Call, members: Member[]): Promise<string[]> {
  const ownerIds = members
    .filter(({ status, roleSlugs }) => status === 'ACTIVE' && roleSlugs.includes(OWNER))
    .map(({ id }) => id);
  if (ownerIds.length === 0) return [];

  const lastOwners = await call.db.kysely
    .selectFrom('memberships as m')
    .select('m.organizationId')
    .where((eb) => eb('m.id', '=', eb.fn.any(eb.val(ownerIds))))
    .where(
      ({ selectFrom }) =>
        selectFrom('memberships as other')
          .select('other.id')
          .whereRef('other.organizationId', '=', 'm.organizationId')
          // This is the condition of the partial index `memberships_owners`, and must match it exactly.
          .where((eb) => eb(sql.lit(OWNER), '=', eb.fn.any('other.roleSlugs')))
          .where('other.status', '=', 'ACTIVE')
          .whereRef('other.userId', '<>', 'm.userId')
          .where(
            (eb) =>
              eb
                .selectFrom('users')
                .select('users.status')
                .whereRef('users.id', '=', 'other.userId'),
            '=',
            'ACTIVE',
          )
          .limit(1),
      'is',
      null,
    )
    .execute();
  return lastOwners.map(({ organizationId }) => organizationId);
}

/**
 * Throws LAST_OWNER if any of these members is the only active owner of their organization. The
 * organizations must be locked.
 */
export async function checkNotLastOwner(tx: Call, members: Member[]): Promise<void> {
  const ids = await findSolelyOwned(tx, members);
  if (ids.length === 0) return;

  const found = await tx.db.em.find(Organization, ids, {
    orderBy: { id: 'asc' },
    limit: MAX_NAMED,
  });
  const organizations = found.map(({ id, name }) => ({ id, name }));
  throw new PosternError(
    'LAST_OWNER',
    errorTexts.lastOwner({ organization: organizations[0]?.name ?? '' }),
    { organizations },
  );
}
