import { AdminKey } from '../../db/entities/admin-key.ts';
import { Event } from '../../db/entities/event.ts';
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

/**
 * Whether an admin key's holder may have been in an account. Besides choosing its password or
 * address, they could have pointed its SSO at a provider of their own, by the key or as an owner
 * whose password they had set.
 */
export async function wasOpenToKey({ db }: Call, user: User): Promise<boolean> {
  if (user.openedToKeyAt) return true;
  if (user.superadmin) return false;

  const writingKeys = await db.em.count(AdminKey, {
    directoryId: user.directoryId,
    scopes: { $overlap: ['users.write', 'organizations.write'] },
  });
  if (writingKeys === 0) return false;

  const bySso = { userId: user.id, type: 'session.opened', data: { method: 'SSO' } };
  return (await db.em.count(Event, bySso)) > 0;
}
