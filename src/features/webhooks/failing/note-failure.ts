import { LockMode } from '@mikro-orm/core';
import type { Call } from '../../../core/call/call.ts';
import { transaction } from '../../../db/database.ts';
import { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { perRuntime, type Runtime } from '../../../db/runtime.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import type { Sql } from '../../../platform/postgres/sql.ts';
import { createFairQueue } from '../../../platform/queues/fair-queue.ts';
import { recordEndpointEvent } from '../change-endpoint.ts';
import { NOT_FAILING } from '../endpoint-state.ts';
import type { Trouble } from './endpoint-mails.ts';
import { DISABLE_AFTER_DAYS, FORGET_AFTER_DAYS, WARN_AFTER_DAYS } from './periods.ts';
import { callAbout, tellManagers } from './tell-managers.ts';

export interface Failure {
  endpointId: string;
  /** The URL that failed. The failure does not count if the endpoint has another by now. */
  encryptedUrl: string;
  /** The application in which the undelivered event happened. */
  applicationId: string;
  responseStatus: number | null;
  error: string;
}

type Streak = Pick<WebhookEndpoint, 'firstFailedAt' | 'warnedAt'>;

const GONE = 410;

const EXTEND_STREAK = `
  update webhook_endpoints
  set first_failed_at = case when last_failed_at > $4 then first_failed_at else $3 end,
      warned_at = case when last_failed_at > $4 then warned_at end,
      last_failed_at = $3
  where id = $1 and encrypted_url = $2 and enabled
  returning first_failed_at as "firstFailedAt", warned_at as "warnedAt",
            coalesce(share_id, id) as "shareId"`;

/** Endpoints that fail together take one connection of the pool between them. */
const turnsOf = perRuntime(() => createFairQueue(untranslated('Too many endpoints are failing.')));

function findTrouble(streak: Streak, failure: Failure, now: Date): Trouble | undefined {
  if (failure.responseStatus === GONE) return 'GONE';

  const days = (now.getTime() - (streak.firstFailedAt ?? now).getTime()) / 1000 / DAY;
  if (days >= DISABLE_AFTER_DAYS) return 'FAILING';
  return days >= WARN_AFTER_DAYS && !streak.warnedAt ? 'WARNING' : undefined;
}

/** Judges the endpoint again under its lock, so that of several replicas only one acts. */
async function act(tx: Call, failure: Failure): Promise<void> {
  const { endpointId: id, encryptedUrl } = failure;
  const now = tx.clock.now();

  const endpoint = await tx.db.em.findOne(
    WebhookEndpoint,
    { id, encryptedUrl, enabled: true },
    { lockMode: LockMode.PESSIMISTIC_WRITE },
  );
  const trouble = endpoint && findTrouble(endpoint, failure, now);
  if (!trouble) return;

  if (trouble === 'WARNING') {
    await tx.db.em.nativeUpdate(WebhookEndpoint, id, { warnedAt: now });
    await recordEndpointEvent(tx, 'webhook.failing', endpoint);
  } else {
    await tx.db.em.nativeUpdate(WebhookEndpoint, id, {
      ...NOT_FAILING,
      ...(trouble === 'GONE' ? { goneAt: now } : { disabledForFailingAt: now }),
      enabled: false,
      version: endpoint.version + 1,
    });
    await recordEndpointEvent(tx, 'webhook.disabled', endpoint, { reason: trouble });
  }
  await tellManagers(tx, endpoint, trouble, failure.error);
}

/** Counts a failed attempt against its endpoint, which may warn its managers or disable it. */
export async function noteFailure(runtime: Runtime, sql: Sql, failure: Failure): Promise<void> {
  const now = runtime.clock.now();
  const [streak] = await sql.query<Streak & { shareId: string }>(EXTEND_STREAK, [
    failure.endpointId,
    failure.encryptedUrl,
    now,
    addSeconds(now, -FORGET_AFTER_DAYS * DAY),
  ]);
  if (!streak || !findTrouble(streak, failure, now)) return;

  await turnsOf(runtime)(streak.shareId, async () => {
    const call = await callAbout(runtime, failure.endpointId, failure.applicationId);
    await transaction(call, (tx) => act(tx, failure));
  });
}
