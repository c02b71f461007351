import { Membership } from '../../db/entities/organization.ts';
import type { User } from '../../db/entities/user.ts';
import { readRoles } from '../../db/queries/roles-of.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict } from '../../platform/errors/errors.ts';
import { traitsOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { requireFreeSeat, type Seated } from '../plans/seats.ts';

export const MAX_MEMBERSHIPS = 1000;

export interface Joining {
  /** The caller must have checked these with `checkMayAssignRoles`. Deleted roles are skipped. */
  roleSlugs: string[];
  via: 'creation' | 'invitation' | 'sso' | 'import' | 'admin';
  /** Makes it the user's home organization, unless they have one. */
  home?: boolean;
}

export async function liveMemberships(
  call: Call,
  userId: string,
): Promise<{ count: number; hasHome: boolean }> {
  const { count, homes } = await call.db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select(({ fn }) => [
      fn.countAll().as('count'),
      fn.countAll().filterWhere('m.home', '=', true).as('homes'),
    ])
    .where('m.userId', '=', userId)
    .where('o.deletedAt', 'is', null)
    .executeTakeFirstOrThrow();
  return { count: Number(count), hasHome: Number(homes) > 0 };
}

/**
 * Adds a member, if the organization has a free seat. The user must be locked and not yet a member,
 * and the organization must have been read under its lock or created in this transaction.
 */
export async function insertMembership(
  tx: Call,
  organization: Seated,
  user: User,
  joining: Joining,
): Promise<Membership> {
  const organizationId = organization.id;
  await requireFreeSeat(tx, organization);

  const { count, hasHome } = await liveMemberships(tx, user.id);
  if (count >= MAX_MEMBERSHIPS) {
    throw conflict('LIMIT_REACHED', errorTexts.tooManyMemberships({ max: MAX_MEMBERSHIPS }));
  }

  const roles = await readRoles(tx, organizationId, joining.roleSlugs);
  const roleSlugs = roles.map(({ slug }) => slug).sort();
  const membership = {
    id: newId(),
    organizationId,
    userId: user.id,
    status: 'ACTIVE' as const,
    roleSlugs,
    home: !!joining.home && !hasHome,
    metadata: null,
    adminMetadata: null,
    version: 1,
    createdAt: tx.clock.now(),
  };
  // The user may still have their home in a deleted organization, whose members go in batches.
  if (membership.home) {
    await tx.db.em.nativeUpdate(Membership, { userId: user.id, home: true }, { home: false });
  }
  await tx.db.em.insert(Membership, membership);

  await recordEvent(tx, {
    type: 'member.joined',
    organizationId,
    userId: user.id,
    actorUserId: traitsOf(tx.actor).audit.type === 'ANONYMOUS' ? user.id : undefined,
    data: { roleSlugs, via: joining.via },
  });
  return membership;
}
