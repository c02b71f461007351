import { AdminKey } from '../../db/entities/admin-key.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import type { AdminKeyActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';

export const ADMIN_KEY_PREFIX = 'postern_admin_';

/** Finds a key of the call's directory that is neither revoked nor expired. */
export function findLiveAdminKey(
  call: Call,
  which: { id: string } | { secretHash: string },
): Promise<AdminKey | null> {
  return call.db.em.findOne(AdminKey, {
    ...which,
    directoryId: call.application.directoryId,
    revokedAt: null,
    $or: [{ expiresAt: null }, { expiresAt: { $gt: call.clock.now() } }],
  });
}

export async function authenticateAdminKey(call: Call, secret: string): Promise<AdminKeyActor> {
  const key = await findLiveAdminKey(call, { secretHash: hashToken(secret) });
  if (!key) throw unauthenticated(untranslated('The admin key is unknown, expired or revoked.'));
  return { kind: 'adminKey', key };
}
