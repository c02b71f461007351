import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { configKey, id, idOf, time } from '../columns.ts';
import { Directory } from './directory.ts';
import { Organization } from './organization.ts';

export const WebhookEndpoint = defineEntity({
  name: 'WebhookEndpoint',
  tableName: 'webhook_endpoints',
  properties: {
    id,
    directoryId: () => idOf(Directory, 'directory_id'),
    /** Null for an endpoint that receives the events of the whole directory. */
    organizationId: () => idOf(Organization, 'organization_id').nullable(),
    /** Encrypted, because the URL may contain a secret token of the receiver. */
    encryptedUrl: p.text(),
    description: p.text().nullable(),
    eventTypes: p.array(),
    enabled: p.boolean(),
    /** When the endpoint was disabled for answering with status 410 (Gone). */
    goneAt: () => time().nullable(),
    /** When it was disabled for failing. Events are still queued for it for 30 days after that. */
    disabledForFailingAt: () => time().nullable(),
    /** The first and the last of the attempts that have failed since the last success. */
    firstFailedAt: () => time().nullable(),
    lastFailedAt: () => time().nullable(),
    /** When its managers were warned of those failures. */
    warnedAt: () => time().nullable(),
    /**
     * Whose share of the sending it uses: the id of its organization's first owner when it was made,
     * or else of its directory. A trigger sets it.
     */
    shareId: p.uuid().nullable(),
    encryptedSecret: p.text(),
    encryptedPreviousSecret: p.text().nullable(),
    previousSecretExpiresAt: () => time().nullable(),
    version: p.integer().default(1),
    configKey,
    createdAt: time,
  },
  indexes: [{ properties: ['directoryId', 'organizationId'] }, { properties: ['organizationId'] }],
});

export type WebhookEndpoint = InferEntity<typeof WebhookEndpoint>;

export type WebhookDeliveryStatus = 'PENDING' | 'SUCCEEDED' | 'FAILED';

/**
 * A copy of the row of `events`, without the IP address and browser. A delivery keeps its own copy
 * because the audit log may delete the event first.
 */
export interface DeliveredEvent {
  id: string;
  type: string;
  directory_id: string;
  application_id: string;
  organization_id: string | null;
  user_id: string | null;
  actor_type: string;
  actor_id: string | null;
  data: Record<string, unknown>;
  created_at: string;
}

export interface WebhookAttempt {
  startedAt: string;
  milliseconds: number;
  responseStatus: number | null;
  error: string | null;
  failure?: 'REFUSED' | 'REDIRECT' | 'TIMEOUT' | 'UNREACHABLE';
}

/** One event on its way to one endpoint. A trigger on `events` makes these rows. */
export const WebhookDelivery = defineEntity({
  name: 'WebhookDelivery',
  tableName: 'webhook_deliveries',
  properties: {
    id,
    /**
     * There is no foreign key, so that deleting an endpoint cannot block or fail a transaction that
     * is queueing a delivery to it.
     */
    endpointId: p.uuid(),
    event: p.json<DeliveredEvent>(),
    status: p.text().$type<WebhookDeliveryStatus>(),
    attempts: p.json<WebhookAttempt[]>(),
    /**
     * Null once the delivery has succeeded or been given up. During an attempt, it is the time
     * after which another replica may take the delivery over.
     */
    nextAttemptAt: () => time().nullable(),
    createdAt: time,
  },
  indexes: [
    { properties: ['endpointId', 'id'] },
    { properties: ['createdAt'] },
    {
      name: 'webhook_deliveries_pending',
      expression:
        'create index webhook_deliveries_pending on webhook_deliveries (endpoint_id, next_attempt_at) where next_attempt_at is not null',
    },
    {
      name: 'webhook_deliveries_unfinished',
      expression: `create index webhook_deliveries_unfinished on webhook_deliveries (endpoint_id, status, id) where status <> 'SUCCEEDED'`,
    },
  ],
});

export type WebhookDelivery = InferEntity<typeof WebhookDelivery>;
