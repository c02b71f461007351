import type { RequestOptions } from '@postern/client';
import type { Api } from '../data/cache.ts';
import { useOrganizationList } from '../data/use-organization-data.ts';
import { useOrganization } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';

export type CreatedApiKey = Awaited<ReturnType<Api['createApiKey']>>;
export type ApiKey = CreatedApiKey['apiKey'];
type NewKey = Omit<Parameters<Api['createApiKey']>[0], 'organizationId'>;
type KeyChanges = Omit<Parameters<Api['updateApiKey']>[0], 'organizationId' | 'apiKeyId'>;

/**
 * The active organization's API keys. With `api_keys.manage` but not `api_keys.read`, they are only
 * the user's own. Run the changes with `useAction`.
 */
export function useApiKeys() {
  const { api } = usePostern();
  const { organization, can } = useOrganization();
  const organizationId = organization?.id ?? '';
  const onlyOwn = !can('api_keys.read');
  const load = onlyOwn ? api.myApiKeys : api.apiKeys;

  const keys = useOrganizationList<ApiKey>(
    ['apiKeys', onlyOwn],
    (!onlyOwn || can('api_keys.manage')) && ((_, id, after) => load({ organizationId: id, after })),
  );

  return {
    ...keys,
    onlyOwn,
    create: (key: NewKey, request?: RequestOptions) =>
      api.createApiKey({ ...key, organizationId }, request),
    update: ({ id }: ApiKey, changes: KeyChanges) =>
      api.updateApiKey({ ...changes, organizationId, apiKeyId: id }),
    revoke: ({ id }: ApiKey) => api.revokeApiKey({ organizationId, apiKeyId: id }),
  };
}

export type ApiKeys = ReturnType<typeof useApiKeys>;
