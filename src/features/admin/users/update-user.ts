import { z } from 'zod';
import { noteWayIn } from '../../../core/access/staff.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { atNewAddress } from '../../../core/messages/recipient.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { adminMetadata } from '../../../core/users/profile-input.ts';
import { User } from '../../../db/entities/user.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { moveToAddress } from '../../account/change-email.ts';
import { type ProfileUpdate, profileChanges } from '../../account/update-profile.ts';
import { changeUser } from './administer.ts';
import { externalId, setExternalId } from './provisioning/external-id.ts';
import { vouchForUser } from './provisioning/vouch-for-user.ts';

const userChanges = z.object({
  ...profileChanges.shape,
  adminMetadata: adminMetadata
    .nullable()
    .transform((value) => value ?? {})
    .optional(),
  email: emailAddress.optional(),
  externalId: externalId.nullish(),
});

export interface UserUpdate extends ProfileUpdate {
  userId: string;
  adminMetadata?: unknown;
  email?: string | null;
  externalId?: string | null;
}

async function changeAddress(tx: Call, user: User, email: string): Promise<void> {
  const vouched = await vouchForUser(tx, user, { settlesPassword: true });
  await moveToAddress(tx, vouched, email);
  await noteWayIn(tx, user.id);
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

    if (changes.externalId) await setExternalId(tx, userId, changes.externalId);
    await tx.db.em.nativeUpdate(User, userId, { ...changes, version: user.version + 1 });
    await recordEvent(tx, { type: 'user.updated', userId, data: { fields } });
  });
}

export function markEmailVerified(call: Call, userId: string): Promise<User> {
  return changeUser(call, userId, async (tx, user) => {
    await vouchForUser(tx, user);
  });
}
