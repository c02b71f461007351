import { keyRevocation, revokeKeysOfUser } from '../../../core/access/revoke-api-keys.ts';
import type { BulkKind } from '../../../core/bulk/bulk-kind.ts';
import { continueBulkChanges } from '../../../core/bulk/continue-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { distrustDevices } from '../../../core/devices/revoke-certificates.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { forgetGuesses } from '../../../core/factors/guesses.ts';
import { revokeTrustedBrowsers } from '../../../core/factors/trusted-browsers.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { invalidateProofs } from '../../../core/users/invalidate-proofs.ts';
import { unlocked } from '../../../core/users/passwords/check-password.ts';
import { BulkChange } from '../../../db/entities/bulk-change.ts';
import { User } from '../../../db/entities/user.ts';
import {
  invitationRevocation,
  revokeSentInvitations,
} from '../../organizations/invitations/revoke-sent-invitations.ts';
import { lockUserUnlessLastOwner } from '../../organizations/leave-all-organizations.ts';
import { changeUser, checkNotOneself } from './administer.ts';

/**
 * The account may be compromised, so its sessions, keys and trusted browsers and devices are
 * revoked for good. Enabling it again restores none of them.
 */
async function disable(tx: Call, user: User): Promise<void> {
  const userId = user.id;
  if (user.status === 'DISABLED') return;

  await tx.db.em.nativeUpdate(User, userId, { status: 'DISABLED' });
  await invalidateProofs(tx, user);
  await endSessions(tx, { userId }, 'user_disabled');
  await revokeTrustedBrowsers(tx, { userId }, 'user_disabled');
  await distrustDevices(tx, userId);
  await revokeKeysOfUser(tx, userId, 'user_disabled');
  await recordEvent(tx, { type: 'user.disabled', userId });
}

export function disableUser(
  call: Call,
  { userId, evenIfLastOwner }: { userId: string; evenIfLastOwner?: boolean | null },
): Promise<User> {
  checkNotOneself(call, userId, 'You cannot disable yourself.');
  return changeUser(call, userId, disable, evenIfLastOwner ? lockUser : lockUserUnlessLastOwner);
}

async function unlock(tx: Call, user: User): Promise<void> {
  const userId = user.id;
  const hadGuesses = await forgetGuesses(tx, user);
  if (!hadGuesses && !user.lockedUntil && user.failedPasswordAttempts === 0) return;

  await tx.db.em.nativeUpdate(User, userId, unlocked);
  await recordEvent(tx, { type: 'user.unlocked', userId });
}

export function unlockUser(call: Call, userId: string): Promise<User> {
  return changeUser(call, userId, unlock);
}

/** The keys and invitations that these have not reached would work again if the user were active. */
const revocations: BulkKind<unknown>[] = [keyRevocation, invitationRevocation];

async function enableUnlessRevoking(tx: Call, user: User): Promise<void> {
  const userId = user.id;
  await unlock(tx, user);
  if (user.status === 'ACTIVE') return;

  // The user's invitations were only blocked while the account was disabled, so that other admins
  // could resend them. Those that nobody resent must not become valid again.
  await revokeSentInvitations(tx, userId, 'user_disabled');

  const unfinished = { subjectId: userId, kind: revocations.map(({ name }) => name) };
  if ((await tx.db.em.count(BulkChange, unfinished)) > 0) return;

  await tx.db.em.nativeUpdate(User, userId, { status: 'ACTIVE' });
  await recordEvent(tx, { type: 'user.enabled', userId });
}

export async function enableUser(call: Call, userId: string): Promise<User> {
  const user = await changeUser(call, userId, enableUnlessRevoking);
  if (user.status === 'ACTIVE') return user;

  for (const kind of revocations) await continueBulkChanges(call, kind, userId);
  return enableUser(call, userId);
}
