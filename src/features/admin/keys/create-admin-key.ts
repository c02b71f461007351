import { z } from 'zod';
import { allAdminScopes, hasAdminScope } from '../../../core/access/admin-scopes.ts';
import type { Call } from '../../../core/call/call.ts';
import { ADMIN_KEY_PREFIX, liveAt } from '../../../core/credentials/authenticate-admin-key.ts';
import { AdminKey } from '../../../db/entities/admin-key.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../platform/crypto/tokens.ts';
import { badInput, conflict } from '../../../platform/errors/errors.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { readDirectory } from '../applications/directories.ts';
import { changeAdminKeys, recordKeyEvent } from './change-admin-keys.ts';

const SHOWN_CHARACTERS = ADMIN_KEY_PREFIX.length + 6;
const MAX_LIVE_KEYS = 50;
const MAX_DAYS = 3660;

function readsEventsOpenly(scopes: string[]): boolean {
  return hasAdminScope(scopes, 'audit.read') || !hasAdminScope(scopes, 'webhooks.read');
}

const newKey = z.object({
  name: lineOfText(100),
  scopes: z
    .array(z.enum(allAdminScopes, `Must be one of ${allAdminScopes.join(', ')}.`))
    .min(1, 'Must name at least one scope.')
    .refine(readsEventsOpenly, 'Must include audit.read for webhooks, which carry the same events.')
    .transform((given) => allAdminScopes.filter((scope) => given.includes(scope)))
    .default(allAdminScopes),
  expiresAt: z.date('Must be a time.').nullish(),
});

export interface NewAdminKey {
  name: string;
  /** By default every scope. */
  scopes?: string[];
  expiresAt?: Date | null;
  /** By default the call's. The caller must have been allowed to reach any other. */
  directoryId?: string | null;
}

function checkExpiry(now: Date, expiresAt: Date): void {
  if (expiresAt > now && expiresAt <= addSeconds(now, MAX_DAYS * DAY)) return;
  throw badInput('expiresAt', `Must be in the future, and at most ${MAX_DAYS} days away.`);
}

async function checkRoom(tx: Call, directoryId: string): Promise<void> {
  const live = await tx.db.em.count(AdminKey, { directoryId, ...liveAt(tx.clock.now()) });
  if (live < MAX_LIVE_KEYS) return;

  const message = `A directory may have ${MAX_LIVE_KEYS} active admin keys. Revoke one first.`;
  throw conflict('LIMIT_REACHED', message);
}

/** The secret is returned once, and stored only as a hash. */
export function createAdminKey(
  call: Call,
  input: NewAdminKey,
): Promise<{ secret: string; adminKey: AdminKey }> {
  const { name, scopes, expiresAt = null } = parseInput(newKey, input);
  if (expiresAt) checkExpiry(call.clock.now(), expiresAt);

  return changeAdminKeys(call, async (tx) => {
    const directory = await readDirectory(tx, input.directoryId ?? tx.application.directoryId);
    await checkRoom(tx, directory.id);

    const secret = ADMIN_KEY_PREFIX + randomToken();
    const adminKey = {
      id: newId(),
      directoryId: directory.id,
      name,
      prefix: secret.slice(0, SHOWN_CHARACTERS),
      secretHash: hashToken(secret),
      scopes,
      createdAt: tx.clock.now(),
      expiresAt,
      lastUsedAt: null,
      revokedAt: null,
    };
    await tx.db.em.insert(AdminKey, adminKey);
    await recordKeyEvent(tx, 'admin_key.created', adminKey, { scopes, expiresAt });
    return { secret, adminKey };
  });
}
