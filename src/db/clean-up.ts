import { addSeconds, DAY, HOUR } from '../platform/clock.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../platform/config/settings.ts';
import type { Runtime } from './runtime.ts';

/** Rows of `table` are deleted once the indexed `column` is below `before`. */
interface Expiry {
  table: string;
  column: string;
  before: Date | number;
}

const BATCH_SIZE = 1000;
const MAX_BATCHES = 100;

function expiries({ clock, config }: Runtime): Expiry[] {
  const now = clock.now();
  const yesterday = addSeconds(now, -DAY);
  const lastTokensIssued = addSeconds(now, -MAX_ACCESS_TOKEN_TTL - HOUR);

  return [
    { table: 'sessions', column: 'absolute_expires_at', before: yesterday },
    { table: 'challenges', column: 'expires_at', before: yesterday },
    { table: 'factors', column: 'expires_at', before: now },
    { table: 'sent_codes', column: 'expires_at', before: now },
    { table: 'throttles', column: 'expires_at', before: now },
    { table: 'trusted_browsers', column: 'expires_at', before: now },
    // A revoked certificate must stay on a revocation list that was signed after it expired (RFC 5280).
    { table: 'device_certificates', column: 'expires_at', before: addSeconds(now, -7 * DAY) },
    { table: 'invite_codes', column: 'expires_at', before: addSeconds(now, -30 * DAY) },
    { table: 'invitations', column: 'expires_at', before: addSeconds(now, -30 * DAY) },
    { table: 'idempotency_keys', column: 'expires_at', before: now },
    { table: 'webhook_deliveries', column: 'created_at', before: addSeconds(now, -30 * DAY) },
    { table: 'revocations', column: 'revision', before: lastTokensIssued.getTime() * 1000 },
    {
      table: 'events',
      column: 'created_at',
      before: addSeconds(now, -config.auditRetentionDays * DAY),
    },
    { table: 'rate_limits', column: 'expire', before: Date.now() },
  ];
}

/** Deletes expired rows in small batches. Replicas that do so at once skip each other's rows. */
export async function cleanUp(runtime: Runtime): Promise<void> {
  for (const { table, column, before } of expiries(runtime)) {
    for (let batch = 0; batch < MAX_BATCHES; batch += 1) {
      const deleted = await runtime.db.query(
        `delete from ${table} where ctid = any(array(
           select ctid from ${table} where ${column} < $1
           order by ${column} limit ${BATCH_SIZE} for update skip locked
         )) returning 1`,
        [before],
      );
      if (deleted.length < BATCH_SIZE) break;
    }
  }
}
