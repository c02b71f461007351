import type { DeliveredEvent, WebhookAttempt } from '../../../db/entities/webhook.ts';
import { addSeconds, MINUTE } from '../../../platform/clock.ts';
import type { Sql } from '../../../platform/postgres/sql.ts';
import type { Target } from '../endpoint-secrets.ts';
import type { DueEndpoint } from './lanes.ts';

/**
 * A delivery that this replica has claimed until `heldUntil`, with its endpoint's current settings.
 */
export interface HeldDelivery extends Target {
  id: string;
  endpointId: string;
  event: DeliveredEvent;
  failures: number;
  heldUntil: Date;
}

/** Longer than any attempt. If a replica dies, another one sends the delivery after this. */
const HOLD_SECONDS = MINUTE;

// These statements are raw SQL because they run on the job queue's connections, which have no ORM.

// Reads only each endpoint's earliest delivery, by skipping through the index, so that the cost
// does not grow with the backlog.
const DUE_ENDPOINTS = `
  with recursive earliest as (
    (select endpoint_id, next_attempt_at from webhook_deliveries
     where next_attempt_at is not null order by 1, 2 limit 1)
    union all
    select following.* from earliest, lateral (
      select endpoint_id, next_attempt_at from webhook_deliveries
      where next_attempt_at is not null and endpoint_id > earliest.endpoint_id
      order by 1, 2 limit 1) following
  )
  select e.id, coalesce(e.share_id, e.organization_id, e.directory_id) as "shareId"
  from earliest join webhook_endpoints e on e.id = earliest.endpoint_id
  where e.enabled and earliest.next_attempt_at <= $1`;

const HOLD_NEXT = `
  update webhook_deliveries d set next_attempt_at = $3
  from webhook_endpoints e
  where e.id = $1 and e.enabled and d.id = (
    select id from webhook_deliveries where endpoint_id = $1 and next_attempt_at <= $2
    order by next_attempt_at limit 1 for update skip locked)
  returning d.id, d.endpoint_id as "endpointId", d.event, d.next_attempt_at as "heldUntil",
            jsonb_array_length(d.attempts) as failures, e.encrypted_url as "encryptedUrl",
            e.encrypted_secret as "encryptedSecret",
            e.encrypted_previous_secret as "encryptedPreviousSecret",
            e.previous_secret_expires_at as "previousSecretExpiresAt"`;

// A success also ends the endpoint's run of failures.
const RELEASE = `
  with recovered as (
    update webhook_endpoints set first_failed_at = null, last_failed_at = null, warned_at = null
    where id = $6 and $3 = 'SUCCEEDED' and first_failed_at is not null
  )
  update webhook_deliveries set status = $3, next_attempt_at = $4, attempts = attempts || $5
  where id = $1 and next_attempt_at = $2`;

export function findDueEndpoints(sql: Sql, now: Date): Promise<DueEndpoint[]> {
  return sql.query<DueEndpoint>(DUE_ENDPOINTS, [now]);
}

export async function holdNextDelivery(
  sql: Sql,
  endpointId: string,
  now: Date,
): Promise<HeldDelivery | undefined> {
  const heldUntil = addSeconds(now, HOLD_SECONDS);
  return (await sql.query<HeldDelivery>(HOLD_NEXT, [endpointId, now, heldUntil]))[0];
}

/**
 * Records the attempt and releases the claim, unless another replica has claimed the delivery
 * since.
 */
export async function releaseDelivery(
  sql: Sql,
  { id, endpointId, heldUntil }: HeldDelivery,
  attempt: WebhookAttempt | null,
  nextAttemptAt: Date | null,
): Promise<void> {
  const ending = attempt?.error === null ? 'SUCCEEDED' : 'FAILED';
  const attempts = JSON.stringify(attempt ? [attempt] : []);
  const status = nextAttemptAt ? 'PENDING' : ending;

  await sql.query(RELEASE, [id, heldUntil, status, nextAttemptAt, attempts, endpointId]);
}
