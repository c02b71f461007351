import type { RequestOptions } from '@postern/client';
import { useEffect } from 'react';
import { type Api, reloadNamed } from '../data/cache.ts';
import { useList } from '../data/use-list.ts';
import { useConnection } from '../provider/context.ts';
import { ENDPOINTS, type WebhookEndpoint } from './use-webhooks.ts';

export type WebhookDelivery = Awaited<ReturnType<Api['sendTestWebhook']>>['delivery'];

const DELIVERIES = 'webhookDeliveries';
const POLL_MILLISECONDS = 2000;
const MAX_POLLS = 15;

/**
 * While a delivery awaits its first attempt, reads the deliveries again for half a minute. It does
 * so for an endpoint that is off too: an attempt turns its endpoint off before it is itself stored.
 */
function useAwaitFirstAttempt(deliveries: WebhookDelivery[], enabled: boolean): void {
  const { queries } = useConnection();
  const awaited = deliveries.find((one) => one.status === 'PENDING' && one.attempts.length === 0);
  // Turning the endpoint on starts the half minute anew.
  const wait = awaited && `${awaited.id} ${enabled}`;

  useEffect(() => {
    if (!wait) return;

    let polls = 0;
    const timer = setInterval(() => {
      polls += 1;
      if (polls === MAX_POLLS) clearInterval(timer);
      void reloadNamed(queries, DELIVERIES);
    }, POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [wait, queries]);
}

/** An attempt can change its endpoint, so the endpoints are read again after one has been seen. */
function useEndpointsAfterAttempts(deliveries: WebhookDelivery[]): void {
  const { queries } = useConnection();
  const starts = deliveries.flatMap(({ attempts }) => attempts.map(({ startedAt }) => startedAt));
  const latest = starts.sort().at(-1);

  useEffect(() => {
    if (latest) void reloadNamed(queries, ENDPOINTS);
  }, [latest, queries]);
}

/** An endpoint's deliveries. The first attempt of a new one shows without a reload. */
export function useWebhookDeliveries(
  endpoint: WebhookEndpoint,
  status?: WebhookDelivery['status'],
) {
  const { api } = useConnection().client;
  const endpointId = endpoint.id;
  const deliveries = useList<WebhookDelivery>([DELIVERIES, endpointId, status], (_, after) =>
    api.webhookEndpointDeliveries({ id: endpointId, status, after }),
  );

  useAwaitFirstAttempt(deliveries.data ?? [], endpoint.enabled);
  useEndpointsAfterAttempts(deliveries.data ?? []);

  return {
    ...deliveries,
    sendTest: (request?: RequestOptions) => api.sendTestWebhook({ endpointId }, request),
    sendAgain: ({ id }: WebhookDelivery, request?: RequestOptions) =>
      api.redeliverWebhook({ endpointId, deliveryId: id }, request),
  };
}
