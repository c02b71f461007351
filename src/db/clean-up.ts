import { addSeconds, DAY, HOUR } from '../platform/clock.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../platform/config/settings.ts';
import { IS_UNUSED_CLIENT } from './queries/unused-client.ts';
import type { Runtime } from './runtime.ts';

/**
 * Rows of `table` are deleted once the indexed `column` is below `before`. docs/retention.md states
 * each of these, and how the rows of every other table end.
 */
interface Expiry {
  table: string;
  /** Joined to the table, when the column is another table's. */
  join?: string;
  column: string;
  before: Date | number;
  /** A further condition, in which `$1` is `before`. */
  only?: string;
}

const BATCH_SIZE = 1000;
const MAX_BATCHES = 100;

/** What the audit log names stays as long as its events do, and at least this long. */
const MIN_NAMED_DAYS = 30;

const NO_SESSION_LEFT =
  'not exists (select from sessions where browser_session_id = browser_sessions.id)';

/** What anyone can have the OpenID provider store. It may be large, so none of it is kept for a day. */
function authorizations(now: Date): Expiry[] {
  const challenges = { table: 'challenges', column: 'expires_at' };
  // Until then, whoever comes back late is told that it expired, and where to begin again.
  const anHourAgo = addSeconds(now, -HOUR);

  return [
    { ...challenges, before: now, only: "purpose in ('pushed-request', 'authorization-response')" },
    { ...challenges, before: anHourAgo, only: "purpose = 'authorization-request'" },
    { table: 'device_codes', column: 'expires_at', before: anHourAgo },
  ];
}

/** The keys that no longer work. */
function endedKeys(before: Date): Expiry[] {
  return [
    {
      table: 'api_keys',
      column: 'coalesce(revoked_at, expires_at)',
      before,
      // An invitation is deleted with the key that sent it.
      only: 'not exists (select from invitations where api_key_id = api_keys.id)',
    },
    {
      table: 'admin_keys',
      column: 'coalesce(revoked_at, expires_at)',
      before,
      only: 'not exists (select from invitations where admin_key_id = admin_keys.id)',
    },
    { table: 'service_keys', column: 'revoked_at', before },
    ...['signing_keys', 'id_token_keys'].map((table) => ({
      table,
      column: 'created_at',
      before,
      only: `case when revoked_at is not null then revoked_at < $1 else exists (
        select from ${table} successor where successor.revoked_at is null
          and successor.activates_at > ${table}.activates_at and successor.activates_at < $1) end`,
    })),
    { table: 'id_token_keys', column: 'greatest(retired_at, revoked_at)', before },
  ];
}

/** The remains of deleted organizations. The last of them is the organization's own row. */
function deletedOrganizations(now: Date, unnamedBefore: Date): Expiry[] {
  const ofDeleted = {
    join: 'join organizations o on o.id = organization_id',
    column: 'o.deleted_at',
    before: addSeconds(now, -7 * DAY),
  };
  const dependants = ['events', 'memberships', 'api_keys', 'webhook_endpoints'];

  return [
    {
      table: 'webhook_endpoints',
      ...ofDeleted,
      // Nobody is left who could enable a disabled one.
      only: `not (enabled and exists (select from webhook_deliveries
        where endpoint_id = webhook_endpoints.id and next_attempt_at is not null))`,
    },
    // Release 0.1.0 kept a deleted organization's members.
    { table: 'memberships', ...ofDeleted },
    {
      table: 'organizations',
      column: 'deleted_at',
      before: unnamedBefore,
      only: dependants
        .map(
          (table) => `not exists (select from ${table} where organization_id = organizations.id)`,
        )
        .join(' and '),
    },
  ];
}

function expiries({ clock, config }: Runtime): Expiry[] {
  const now = clock.now();
  const yesterday = addSeconds(now, -DAY);
  const lastTokensIssued = addSeconds(now, -MAX_ACCESS_TOKEN_TTL - HOUR);
  const unnamedBefore = addSeconds(now, -Math.max(config.auditRetentionDays, MIN_NAMED_DAYS) * DAY);

  return [
    { table: 'sessions', column: 'absolute_expires_at', before: yesterday },
    { table: 'browser_sessions', column: 'expires_at', before: yesterday, only: NO_SESSION_LEFT },
    { table: 'challenges', column: 'expires_at', before: yesterday },
    ...authorizations(now),
    { table: 'factors', column: 'expires_at', before: now },
    { table: 'sent_codes', column: 'expires_at', before: now },
    { table: 'throttles', column: 'expires_at', before: now },
    { table: 'trusted_browsers', column: 'expires_at', before: now },
    // A revoked certificate must stay on a revocation list that was signed after it expired (RFC 5280).
    { table: 'device_certificates', column: 'expires_at', before: addSeconds(now, -7 * DAY) },
    { table: 'invite_codes', column: 'expires_at', before: addSeconds(now, -30 * DAY) },
    { table: 'invitations', column: 'expires_at', before: addSeconds(now, -30 * DAY) },
    {
      table: 'organization_apps',
      column: 'created_at',
      before: addSeconds(now, -30 * DAY),
      only: "decision = 'REQUESTED'",
    },
    {
      table: 'oauth_clients',
      column: 'created_at',
      before: addSeconds(now, -7 * DAY),
      only: IS_UNUSED_CLIENT,
    },
    { table: 'idempotency_keys', column: 'expires_at', before: now },
    { table: 'webhook_deliveries', column: 'created_at', before: addSeconds(now, -30 * DAY) },
    { table: 'revocations', column: 'revision', before: lastTokensIssued.getTime() * 1000 },
    {
      table: 'events',
      column: 'created_at',
      before: addSeconds(now, -config.auditRetentionDays * DAY),
    },
    { table: 'event_subjects', column: 'created_at', before: unnamedBefore },
    { table: 'rate_limits', column: 'expire', before: Date.now() },
    ...endedKeys(unnamedBefore),
    ...deletedOrganizations(now, unnamedBefore),
  ];
}

/** Deletes expired rows in small batches. Replicas that do so at once skip each other's rows. */
export async function cleanUp(runtime: Runtime): Promise<void> {
  for (const { table, join = '', column, before, only = 'true' } of expiries(runtime)) {
    for (let batch = 0; batch < MAX_BATCHES; batch += 1) {
      const deleted = await runtime.db.query(
        `delete from ${table} where ctid = any(array(
           select ${table}.ctid from ${table} ${join} where ${column} < $1 and ${only}
           order by ${column} limit ${BATCH_SIZE} for update of ${table} skip locked
         )) returning 1`,
        [before],
      );
      if (deleted.length < BATCH_SIZE) break;
    }
  }
}
