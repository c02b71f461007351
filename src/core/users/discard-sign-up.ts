import { LockMode } from '@mikro-orm/core';
import { Membership } from '../../db/entities/organization.ts';
import { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';

const ONLY_SIGNED_UP = {
  status: 'ACTIVE',
  emailVerified: false,
  lastSignInAt: null,
  importedAt: null,
  provisionedAt: null,
  passwordAssignedAt: null,
  externalId: null,
} as const;

/** A hook may give any sign-up `adminMetadata`, but only an admin's update raises its version. */
async function hasAdminBuiltOn(tx: Call, { id, version, adminMetadata }: User): Promise<boolean> {
  if (adminMetadata && version > 1) return true;
  return (await tx.db.em.count(Membership, { userId: id })) > 0;
}

/**
 * Deletes the account at this address if it is a sign-up that was never verified or used, so that
 * it cannot keep the address from its real owner. An account stays if an admin has built on it.
 */
export async function discardWaitingSignUp(tx: Call, email: string): Promise<void> {
  // Memberships are counted after the lock, which whoever is adding one holds until they commit.
  const user = await tx.db.em.findOne(
    User,
    { directoryId: tx.application.directoryId, email, ...ONLY_SIGNED_UP },
    { lockMode: LockMode.PESSIMISTIC_WRITE },
  );
  if (!user || (await hasAdminBuiltOn(tx, user))) return;

  await tx.db.em.nativeDelete(User, user.id);
  await recordEvent(tx, { type: 'user.sign_up_discarded', userId: user.id });
}
