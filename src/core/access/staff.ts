import { User } from '../../db/entities/user.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { adminKeyOf } from '../call/actor-traits.ts';
import type { Call } from '../call/call.ts';

/** An admin key changes nothing about a staff account, or it could take over that account's powers. */
export function checkMayAdminister({ actor }: Call, user: Pick<User, 'superadmin'>): void {
  if (!user.superadmin || !adminKeyOf(actor)) return;
  throw forbidden('STAFF_ACCOUNT', untranslated('An admin key cannot change a staff account.'));
}

/**
 * Call it after giving an account a password or an address. If an admin key chose it, the key's
 * holder may have signed in and left other ways in, which must go before the user becomes staff.
 */
export async function noteWayIn(tx: Call, userId: string): Promise<void> {
  if (!adminKeyOf(tx.actor)) return;
  await tx.db.em.nativeUpdate(User, userId, { openedToKeyAt: tx.clock.now() });
}
