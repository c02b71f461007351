import { z } from 'zod';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { atNewAddress } from '../../../core/messages/recipient.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { claimAccount } from '../../../core/sign-in/claim-account.ts';
import { adminMetadata } from '../../../core/users/profile-input.ts';
import { User } from '../../../db/entities/user.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { moveToAddress } from '../../account/change-email.ts';
import { type ProfileUpdate, profileChanges } from '../../account/update-profile.ts';
import { changeUser } from './administer.ts';

const userChanges = z.object({
  ...profileChanges.shape,
  adminMetadata: adminMetadata
    .nullable()
    .transform((value) => value ?? {})
    .optional(),
  email: emailAddress.optional(),
});

export interface UserUpdate extends ProfileUpdate {
  userId: string;
  adminMetadata?: unknown;
  email?: string | null;
}

async function changeAddress(tx: Call, user: User, email: string): Promise<void> {
  // The admin vouches for the new address only. An unverified account may have been created by
  // someone else, so its credentials are removed first.
  const vouched = user.emailVerified
    ? user
    : await claimAccount(tx, user, {
        actorUserId: traitsOf(tx.actor).principalId,
        settlesPassword: true,
      });
  await moveToAddress(tx, vouched, email);
  await endSessions(tx, { userId: user.id }, 'email_changed');
  await recordEvent(tx, { type: 'user.email_changed', userId: user.id });

  await sendMail(tx, atNewAddress(user, email), 'emailAssigned', {});
}

export function updateUser(call: Call, input: UserUpdate): Promise<User> {
  const { userId } = input;
  const { email, ...changes } = parseInput(userChanges, input);
  const fields = Object.keys(changes);

  return changeUser(call, userId, async (tx, user) => {
    checkVersion(user, input.expectedVersion);
    if (email !== undefined && email !== user.email) await changeAddress(tx, user, email);
    if (fields.length === 0) return;

    await tx.db.em.nativeUpdate(User, userId, { ...changes, version: user.version + 1 });
    await recordEvent(tx, { type: 'user.updated', userId, data: { fields } });
  });
}
