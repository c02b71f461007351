import { randomUUID } from 'node:crypto';
import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { transaction } from '../../db/database.ts';
import { Avatar } from '../../db/entities/avatar.ts';
import { User } from '../../db/entities/user.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import type { Runtime } from '../../db/runtime.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { encodeAvatar, type ImageFile } from './encode-avatar.ts';

function replaceAvatar(
  call: Call,
  userId: string,
  webp: Buffer | null,
  expectedVersion?: number | null,
): Promise<User> {
  return transaction(call, async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.status === 'DELETED') throw notFound('user');
    checkVersion(user, expectedVersion);

    const removed = await tx.db.em.nativeDelete(Avatar, { userId });
    if (webp) {
      // The builder sends the image as a binary parameter, where the ORM would inline it as text.
      await tx.db.kysely
        .insertInto('avatars')
        .values({ id: randomUUID(), userId, webp, createdAt: tx.clock.now() })
        .execute();
    } else if (removed === 0) {
      return user;
    }

    const version = user.version + 1;
    await tx.db.em.nativeUpdate(User, userId, { version });
    await recordEvent(tx, { type: 'user.updated', userId, data: { fields: ['avatar'] } });
    return { ...user, version };
  });
}

export async function uploadAvatar(
  call: Call,
  userId: string,
  input: { image: ImageFile; expectedVersion?: number | null },
): Promise<User> {
  await call.rateLimits.spend('avatar', userId);
  return replaceAvatar(
    call,
    userId,
    await encodeAvatar(userId, input.image),
    input.expectedVersion,
  );
}

export function removeAvatar(call: Call, userId: string): Promise<User> {
  return replaceAvatar(call, userId, null);
}

/** The URL of each user who has an avatar. */
export async function findAvatarUrls(
  { db, config }: Runtime,
  userIds: string[],
): Promise<Map<string, string>> {
  const avatars = await db.em.find(Avatar, { userId: userIds }, { fields: ['userId'] });
  return new Map(avatars.map(({ id, userId }) => [userId, `${config.baseUrl}/avatars/${id}.webp`]));
}
