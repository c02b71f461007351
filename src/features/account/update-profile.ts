import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { displayName, locale, metadata } from '../../core/users/profile-input.ts';
import { transaction } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';

/** A field that is left out stays as it is, and null clears it. */
export const profileChanges = z.object({
  displayName: displayName.optional(),
  locale: locale.optional(),
  metadata: metadata
    .nullable()
    .transform((value) => value ?? {})
    .optional(),
});

export interface ProfileUpdate {
  displayName?: string | null;
  locale?: string | null;
  metadata?: unknown;
  expectedVersion?: number | null;
}

export function updateProfile(call: Call, userId: string, input: ProfileUpdate): Promise<User> {
  const changes = parseInput(profileChanges, input);
  const fields = Object.keys(changes);

  return transaction(call, async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.status === 'DELETED') throw notFound('user');
    checkVersion(user, input.expectedVersion);
    if (fields.length === 0) return user;

    const updated = { ...changes, version: user.version + 1 };
    await tx.db.em.nativeUpdate(User, userId, updated);
    await recordEvent(tx, { type: 'user.updated', userId, data: { fields } });
    return { ...user, ...updated };
  });
}
