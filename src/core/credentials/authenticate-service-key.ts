import { addSeconds, MINUTE } from '../../platform/clock.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { unauthenticated } from '../../platform/errors/errors.ts';
import type { ServiceActor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';

export const SERVICE_KEY_PREFIX = 'postern_service_';

/**
 * Authenticates a service key, which every verifier sends four times a second. It uses raw SQL on
 * the `direct` connections, so that revocations are still served when the main pool is full.
 */
export async function authenticateServiceKey(call: Call, secret: string): Promise<ServiceActor> {
  const [key] = await call.direct.query<ServiceActor['key']>(
    `select id, last_used_at as "lastUsedAt", renews_sessions as "renewsSessions"
     from service_keys where secret_hash = $1 and revoked_at is null`,
    [hashToken(secret)],
  );
  if (!key) throw unauthenticated('The service key is unknown or revoked.');
  return { kind: 'service', key };
}

/** Updates `lastUsedAt` at most once a minute, and never waits for a lock to do so. */
export async function noteServiceKeyUse(call: Call, key: ServiceActor['key']): Promise<void> {
  const now = call.clock.now();
  if (key.lastUsedAt && addSeconds(key.lastUsedAt, MINUTE) > now) return;

  await call.direct.query(
    `update service_keys set last_used_at = $2
     where id = (select id from service_keys where id = $1 for no key update skip locked)`,
    [key.id, now],
  );
}
