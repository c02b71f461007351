import { checkNotSuspended, notAMember } from '../../core/access/authority.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { transaction } from '../../db/database.ts';
import { Membership } from '../../db/entities/organization.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import { lockOrganization } from './change-organization.ts';

/**
 * Makes a locked organization, or none, the caller's home. It returns false, and changes nothing,
 * if they are no active member there.
 */
export async function moveHome(tx: Call, organizationId: string | null): Promise<boolean> {
  const userId = (await lockOwnAccount(tx)).id;
  const own = organizationId && { userId, organizationId, status: 'ACTIVE' as const };
  if (own && (await tx.db.em.count(Membership, own)) === 0) return false;

  await tx.db.em.nativeUpdate(Membership, { userId, home: true }, { home: false });
  if (own) await tx.db.em.nativeUpdate(Membership, own, { home: true });
  return true;
}

export function setHomeOrganization(call: Call, organizationId: string | null): Promise<void> {
  const userId = signedInUser(call).user.id;

  return transaction(call, async (tx) => {
    const locked = organizationId ? await lockOrganization(tx, organizationId) : null;
    if (!(await moveHome(tx, organizationId))) throw notAMember();
    if (locked) checkNotSuspended(locked);

    await recordEvent(tx, { type: 'user.updated', userId, data: { fields: ['homeOrganization'] } });
  });
}
