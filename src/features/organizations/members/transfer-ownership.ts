import { sql } from 'kysely';
import type { Authority } from '../../../core/access/authority.ts';
import { OWNER } from '../../../core/access/permissions.ts';
import { checkMayAdminister } from '../../../core/access/staff.ts';
import { signedInAs } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, conflict, forbidden } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import {
  changeMember,
  findChangeable,
  type MemberKey,
  parseRoleSlugs,
  replaceRoles,
} from './change-member.ts';
import type { Member } from './list-members.ts';

const MAX_OWNERS_REPLACED = 100;

/** The same roles, with `slug` in the place of the owner role. */
function withRole({ roleSlugs }: Membership, slug: string): string[] {
  const others = roleSlugs.filter((one) => one !== OWNER);
  return parseRoleSlugs({ roleSlugs: [...others, slug] });
}

async function findOtherOwners(tx: Call, successor: Membership): Promise<string[]> {
  const owners = await tx.db.kysely
    .selectFrom('memberships')
    .select('userId')
    .where('organizationId', '=', successor.organizationId)
    .where(sql<boolean>`${sql.lit(OWNER)} = any(role_slugs)`)
    .where('id', '<>', successor.id)
    .limit(MAX_OWNERS_REPLACED + 1)
    .execute();
  if (owners.length <= MAX_OWNERS_REPLACED) return owners.map(({ userId }) => userId);

  throw conflict(
    'LIMIT_REACHED',
    untranslated(`A transfer replaces at most ${MAX_OWNERS_REPLACED} owners. Use setMemberRoles.`),
  );
}

/** An owner hands over their own place. A backend has none, and hands over every owner's. */
async function findPredecessors(
  tx: Call,
  { actsAsOwner }: Authority,
  successor: Membership,
): Promise<string[]> {
  if (!actsAsOwner) throw forbidden('OWNER_REQUIRED', errorTexts.ownerRequired());

  const userId = signedInAs(tx.actor)?.user.id;
  const { organizationId } = successor;
  const own = userId ? await tx.db.em.findOne(Membership, { organizationId, userId }) : null;
  if (own?.roleSlugs.includes(OWNER)) return [own.userId];

  const user = await tx.db.em.findOneOrFail(User, successor.userId);
  checkMayAdminister(tx, user);
  if (user.status !== 'ACTIVE') throw badInput('userId', errorTexts.chooseAnotherActiveMember());
  return findOtherOwners(tx, successor);
}

export function transferOwnership(call: Call, key: MemberKey): Promise<Member> {
  return changeMember(call, key, async (tx, successor, authority) => {
    const predecessors = await findPredecessors(tx, authority, successor);
    if (predecessors.includes(successor.userId) || successor.status !== 'ACTIVE') {
      throw badInput('userId', errorTexts.chooseAnotherActiveMember());
    }

    await replaceRoles(tx, authority, successor, withRole(successor, OWNER));
    for (const userId of predecessors) {
      const owner = await findChangeable(tx, authority, userId);
      await replaceRoles(tx, authority, owner, withRole(owner, 'admin'));
    }
  });
}
