import { selectApplication } from '../../core/applications/application.ts';
import { operatorCall } from '../../core/call/call.ts';
import { transaction } from '../../db/database.ts';
import { WebhookEndpoint } from '../../db/entities/webhook.ts';
import type { Runtime } from '../../db/runtime.ts';
import { OutboundError } from '../../platform/outbound/outbound-error.ts';
import type { Sql } from '../../platform/postgres/sql.ts';
import { nextAttemptAt } from './backoff.ts';
import { recordEndpointEvent } from './change-endpoint.ts';
import { signatureHeaders, urlOf } from './endpoint-secrets.ts';
import { payloadOf } from './payload.ts';
import { type HeldDelivery, releaseDelivery } from './queue.ts';

interface Outcome {
  responseStatus: number | null;
  /** Null for a success. */
  error: string | null;
  retryAfter: string | null;
}

const TIMEOUT_MILLISECONDS = 15_000;
const GONE = 410;

/**
 * The response body is never read, so the delivery log cannot be used to read what a URL serves.
 */
async function post(runtime: Runtime, held: HeldDelivery, signal: AbortSignal): Promise<Outcome> {
  const body = JSON.stringify(payloadOf(held.event));

  try {
    const { ok, status, headers } = await runtime.outbound.fetch(urlOf(runtime, held), {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Postern-Webhooks',
        ...signatureHeaders(runtime, held, held.event.id, body),
      },
      body,
      signal,
      timeoutMs: TIMEOUT_MILLISECONDS,
      ignoreBody: true,
    });
    const error = ok ? null : `The endpoint answered HTTP ${status}.`;
    return { responseStatus: status, error, retryAfter: headers.get('retry-after') };
  } catch (error) {
    if (!(error instanceof OutboundError)) throw error;
    return { responseStatus: null, error: error.message, retryAfter: null };
  }
}

/** Disables an endpoint that answered HTTP 410, unless its URL has changed since the request. */
async function turnOff(
  runtime: Runtime,
  { endpointId, encryptedUrl }: HeldDelivery,
): Promise<void> {
  await transaction(operatorCall(runtime, await selectApplication(runtime)), async (tx) => {
    const changed = await tx.db.kysely
      .updateTable('webhook_endpoints')
      .set((eb) => ({ enabled: false, goneAt: tx.clock.now(), version: eb('version', '+', 1) }))
      .where('id', '=', endpointId)
      .where('encryptedUrl', '=', encryptedUrl)
      .where('enabled', '=', true)
      .returning('id')
      .executeTakeFirst();
    if (!changed) return;

    const endpoint = await tx.db.em.findOneOrFail(WebhookEndpoint, endpointId);
    await recordEndpointEvent(tx, 'webhook.disabled', endpoint);
  });
}

export async function attemptDelivery(
  runtime: Runtime,
  sql: Sql,
  held: HeldDelivery,
  stopping: AbortSignal,
): Promise<void> {
  const { clock } = runtime;
  const startedAt = clock.now().toISOString();
  const start = performance.now();
  const { responseStatus, error, retryAfter } = await post(runtime, held, stopping);

  // An attempt that a shutdown aborted is not counted, and another replica may retry at once.
  if (stopping.aborted && responseStatus === null) {
    return releaseDelivery(sql, held, null, clock.now());
  }
  if (responseStatus === GONE) await turnOff(runtime, held);

  const milliseconds = Math.round(performance.now() - start);
  const next = error === null ? null : nextAttemptAt(held.failures + 1, retryAfter, clock.now());
  await releaseDelivery(sql, held, { startedAt, milliseconds, responseStatus, error }, next);
}
