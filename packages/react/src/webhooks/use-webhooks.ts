import type { RequestOptions } from '@postern/client';
import type { Api } from '../data/cache.ts';
import { useOrganizationData } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';

export type WebhookEndpoint = Awaited<ReturnType<Api['webhookEndpoint']>>;
type NewEndpoint = Pick<
  Parameters<Api['createWebhookEndpoint']>[0],
  'url' | 'eventTypes' | 'description'
>;

export const ENDPOINTS = 'webhookEndpoints';

/** The active organization's endpoints, which need `webhooks.manage`. Run the changes with `useAction`. */
export function useWebhooks() {
  const { api } = usePostern();
  const { organization, can } = useOrganization();
  // Without an organization, the API would take these to be about the whole directory.
  const organizationId = organization?.id ?? '';

  const endpoints = useOrganizationData<WebhookEndpoint[]>(
    [ENDPOINTS],
    can('webhooks.manage') && (() => api.webhookEndpoints({ organizationId })),
  );

  return {
    ...endpoints,
    create: (endpoint: NewEndpoint, request?: RequestOptions) =>
      api.createWebhookEndpoint({ ...endpoint, organizationId }, request),
    /** It is refused if the endpoint has changed since it was read. */
    update: (
      { id, version }: WebhookEndpoint,
      changes: Partial<NewEndpoint>,
      request?: RequestOptions,
    ) =>
      api.updateWebhookEndpoint({ ...changes, endpointId: id, expectedVersion: version }, request),
    setEnabled: ({ id }: WebhookEndpoint, enabled: boolean) =>
      api.updateWebhookEndpoint({ endpointId: id, enabled }),
    rotateSecret: ({ id }: WebhookEndpoint, overlapSeconds?: number, request?: RequestOptions) =>
      api.rotateWebhookSecret({ endpointId: id, overlapSeconds }, request),
    remove: ({ id }: WebhookEndpoint) => api.deleteWebhookEndpoint({ endpointId: id }),
  };
}
