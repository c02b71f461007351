import { AdminKey } from '../../db/entities/admin-key.ts';
import type { Runtime } from '../../db/runtime.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import type { AdminKeyActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { noteKeyUse } from './note-key-use.ts';

export const ADMIN_KEY_PREFIX = 'postern_admin_';

export const ADMIN_KEY_ENDED = untranslated('The admin key is unknown, expired or revoked.');

/** The filter for the keys that are neither revoked nor expired. */
export function liveAt(now: Date) {
  return { revokedAt: null, $or: [{ expiresAt: null }, { expiresAt: { $gt: now } }] };
}

export async function authenticateAdminKey(call: Call, secret: string): Promise<AdminKeyActor> {
  const secretHash = hashToken(secret);
  const key = await call.db.em.findOne(AdminKey, { secretHash, ...liveAt(call.clock.now()) });
  if (!key) throw unauthenticated(ADMIN_KEY_ENDED);

  if (key.directoryId !== call.application.directoryId) {
    throw unauthenticated(
      untranslated(
        'The admin key is for another directory. X-Application-Id, if sent, must name an application of its own, and that directory must have one.',
      ),
    );
  }
  return { kind: 'adminKey', key: await noteKeyUse(call, 'admin_keys', key) };
}

/**
 * Finds the application for a request that names none: the default one if it is in the key's
 * directory, or else the oldest active one there. An ended key counts too, or a public field such
 * as `signUp` would act in the default directory from the moment that the key is revoked.
 */
export async function findApplicationIdOfKey(
  { db }: Runtime,
  secret: string,
): Promise<string | undefined> {
  const application = await db.kysely
    .selectFrom('admin_keys as k')
    .innerJoin('applications as a', 'a.directoryId', 'k.directoryId')
    .select('a.id')
    .where('k.secretHash', '=', hashToken(secret))
    .orderBy('a.active', 'desc')
    .orderBy('a.isDefault', 'desc')
    .orderBy('a.id')
    .limit(1)
    .executeTakeFirst();
  return application?.id;
}
