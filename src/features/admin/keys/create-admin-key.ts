import { type AdminScope, adminScopes } from '../../../core/access/admin-scopes.ts';
import type { Call } from '../../../core/call/call.ts';
import { ADMIN_KEY_PREFIX } from '../../../core/credentials/authenticate-admin-key.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../platform/crypto/tokens.ts';

const SHOWN_CHARACTERS = ADMIN_KEY_PREFIX.length + 6;

/** The secret is returned once, and stored only as a hash. */
export async function createAdminKey(
  call: Call,
  input: { name: string; scopes?: AdminScope[] },
): Promise<{ secret: string; adminKey: AdminKey }> {
  const secret = ADMIN_KEY_PREFIX + randomToken();
  const adminKey = {
    id: newId(),
    directoryId: call.application.directoryId,
    name: input.name,
    prefix: secret.slice(0, SHOWN_CHARACTERS),
    secretHash: hashToken(secret),
    scopes: input.scopes ?? Object.keys(adminScopes),
    createdAt: call.clock.now(),
    expiresAt: null,
    lastUsedAt: null,
    revokedAt: null,
  };
  await call.db.em.insert(AdminKey, adminKey);
  return { secret, adminKey };
}
