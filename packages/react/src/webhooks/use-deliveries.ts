import type { RequestOptions } from '@postern/client';
import { useEffect } from 'react';
import { type Api, reloadAll } from '../data/cache.ts';
import { useList } from '../data/use-list.ts';
import { useConnection } from '../provider/context.ts';
import type { WebhookEndpoint } from './use-webhooks.ts';

export type WebhookDelivery = Awaited<ReturnType<Api['sendTestWebhook']>>['delivery'];

const POLL_MILLISECONDS = 2000;
const MAX_POLLS = 15;

/** An endpoint's deliveries. While the newest awaits its first attempt, they are read again for half a minute. */
export function useWebhookDeliveries(
  endpoint: WebhookEndpoint,
  status?: WebhookDelivery['status'],
) {
  const { client, queries } = useConnection();
  const { api } = client;
  const endpointId = endpoint.id;
  const deliveries = useList<WebhookDelivery>(
    ['webhookDeliveries', endpointId, status],
    (_, after) => api.webhookEndpointDeliveries({ id: endpointId, status, after }),
  );

  const awaited = deliveries.data?.find(
    (one) => one.status === 'PENDING' && one.attempts.length === 0,
  );
  const awaitedId = endpoint.enabled ? awaited?.id : undefined;

  useEffect(() => {
    if (!awaitedId) return;

    let polls = 0;
    const timer = setInterval(() => {
      polls += 1;
      if (polls === MAX_POLLS) clearInterval(timer);
      // An attempt can also turn the endpoint off.
      void reloadAll(queries);
    }, POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [awaitedId, queries]);

  return {
    ...deliveries,
    sendTest: (request?: RequestOptions) => api.sendTestWebhook({ endpointId }, request),
    sendAgain: ({ id }: WebhookDelivery, request?: RequestOptions) =>
      api.redeliverWebhook({ endpointId, deliveryId: id }, request),
  };
}
