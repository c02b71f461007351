import { adminKeyIdOf, findAdminKeyNames } from '../../../core/events/admin-key-names.ts';
import type { WebhookAttempt } from '../../../db/entities/webhook.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { OutboundError } from '../../../platform/outbound/outbound-error.ts';
import type { Sql } from '../../../platform/postgres/sql.ts';
import { nextAttemptAt } from '../backoff.ts';
import { signatureHeaders, urlOf } from '../endpoint-secrets.ts';
import { noteFailure } from '../failing/note-failure.ts';
import { payloadOf } from '../payload.ts';
import { type HeldDelivery, releaseDelivery } from './queue.ts';

interface Outcome extends Pick<WebhookAttempt, 'responseStatus' | 'error' | 'failure'> {
  retryAfter: string | null;
}

const TIMEOUT_MILLISECONDS = 15_000;

async function bodyOf(runtime: Runtime, { event }: HeldDelivery): Promise<string> {
  const keyId = adminKeyIdOf(event.actor_type, event.actor_id);
  const keyName = keyId && (await findAdminKeyNames(runtime, [keyId])).get(keyId);
  return JSON.stringify(payloadOf(event, keyName));
}

/**
 * The response body is never read, so the delivery log cannot be used to read what a URL serves.
 */
async function post(runtime: Runtime, held: HeldDelivery, signal: AbortSignal): Promise<Outcome> {
  const body = await bodyOf(runtime, held);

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

    // No body is read, so none is ever too large.
    const failure = error.failure === 'TOO_LARGE' ? undefined : error.failure;
    return { responseStatus: null, error: error.message, failure, retryAfter: null };
  }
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
  const { responseStatus, error, failure, retryAfter } = await post(runtime, held, stopping);

  // An attempt that a shutdown aborted is not counted, and another replica may retry at once.
  if (stopping.aborted && responseStatus === null) {
    return releaseDelivery(sql, held, null, clock.now());
  }

  const milliseconds = Math.round(performance.now() - start);
  if (error !== null) {
    const { endpointId, encryptedUrl, event } = held;
    const applicationId = event.application_id;
    await noteFailure(runtime, sql, {
      endpointId,
      encryptedUrl,
      applicationId,
      responseStatus,
      error,
    });
  }

  const next = error === null ? null : nextAttemptAt(held.failures + 1, retryAfter, clock.now());
  await releaseDelivery(
    sql,
    held,
    { startedAt, milliseconds, responseStatus, error, failure },
    next,
  );
}
