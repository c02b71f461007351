import { notAMember } from '../../core/access/authority.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { transaction } from '../../db/database.ts';
import { Membership } from '../../db/entities/organization.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import { lockOrganization } from './change-organization.ts';

export function setHomeOrganization(call: Call, organizationId: string | null): Promise<void> {
  const userId = signedInUser(call).user.id;

  return transaction(call, async (tx) => {
    if (organizationId) await lockOrganization(tx, organizationId);
    await lockOwnAccount(tx);
    await tx.db.em.nativeUpdate(Membership, { userId, home: true }, { home: false });

    if (organizationId) {
      const own = { userId, organizationId, status: 'ACTIVE' as const };
      if ((await tx.db.em.nativeUpdate(Membership, own, { home: true })) === 0) throw notAMember();
    }
    await recordEvent(tx, { type: 'user.updated', userId, data: { fields: ['homeOrganization'] } });
  });
}
