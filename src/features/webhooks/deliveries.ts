import type { Call } from '../../core/call/call.ts';
import { describeActor } from '../../core/events/record-event.ts';
import {
  type DeliveredEvent,
  WebhookDelivery,
  type WebhookDeliveryStatus,
  type WebhookEndpoint,
} from '../../db/entities/webhook.ts';
import { findPage, type Page, type PageRequest } from '../../db/queries/page.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, notFound } from '../../platform/errors/errors.ts';
import { changeEndpoint, recordEndpointEvent } from './change-endpoint.ts';

export function listDeliveries(
  { db }: Call,
  endpointId: string,
  { status, ...page }: PageRequest & { status?: WebhookDeliveryStatus | null },
): Promise<Page<WebhookDelivery>> {
  const filter = status ? { endpointId, status } : { endpointId };

  return findPage(page, (after, options) =>
    db.em.find(WebhookDelivery, { ...filter, ...after }, options),
  );
}

async function queueDelivery(
  tx: Call,
  endpoint: WebhookEndpoint,
  event: DeliveredEvent,
): Promise<WebhookDelivery> {
  if (!endpoint.enabled) throw conflict('ENDPOINT_DISABLED', errorTexts.endpointDisabled());

  const id = await tx.db.em.insert(WebhookDelivery, {
    id: newId(),
    endpointId: endpoint.id,
    event,
    status: 'PENDING',
    attempts: [],
    nextAttemptAt: tx.clock.now(),
    createdAt: tx.clock.now(),
  });
  return tx.db.em.findOneOrFail(WebhookDelivery, id);
}

/** Sends an event again as a new delivery, so the log keeps what happened to the first. */
export async function redeliver(
  call: Call,
  { endpointId, deliveryId }: { endpointId: string; deliveryId: string },
): Promise<WebhookDelivery> {
  await call.rateLimits.spend('webhookSend', endpointId);

  return changeEndpoint(call, endpointId, async (tx, endpoint) => {
    const earlier = await tx.db.em.findOne(WebhookDelivery, { id: deliveryId, endpointId });
    if (!earlier) throw notFound('webhook delivery');

    await recordEndpointEvent(tx, 'webhook.redelivered', endpoint, { eventId: earlier.event.id });
    return queueDelivery(tx, endpoint, earlier.event);
  });
}

/**
 * Queues a test event for this endpoint only. It changes nothing, so it is not in the audit log.
 */
export async function sendTest(call: Call, endpointId: string): Promise<WebhookDelivery> {
  await call.rateLimits.spend('webhookSend', endpointId);

  return changeEndpoint(call, endpointId, (tx, endpoint) =>
    queueDelivery(tx, endpoint, {
      id: newId(),
      type: 'webhook.tested',
      directory_id: endpoint.directoryId,
      application_id: tx.application.id,
      organization_id: endpoint.organizationId ?? null,
      user_id: null,
      ...describeActor(tx.actor),
      data: { endpointId },
      created_at: tx.clock.now().toISOString(),
    }),
  );
}
