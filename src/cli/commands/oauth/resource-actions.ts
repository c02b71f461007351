import type { Call } from '../../../core/call/call.ts';
import type { Resource } from '../../../core/oauth/resources.ts';
import type { PersonalScope } from '../../../db/entities/oauth.ts';
import { finishBatches } from '../../../features/oauth/clients/finish-batches.ts';
import { createResource } from '../../../features/oauth/resources/create-resource.ts';
import { deleteResource } from '../../../features/oauth/resources/delete-resource.ts';
import { listResources, readResource } from '../../../features/oauth/resources/read-resources.ts';
import { updateResource } from '../../../features/oauth/resources/update-resource.ts';
import { type ListOptions, printJson, printList } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { applicationIdOf } from '../options.ts';

export interface Options extends ListOptions {
  application?: string;
  name?: string;
  permission?: string[] | false;
  scope?: PersonalScope[] | false;
  mcp?: boolean;
  allowMetadataDocuments?: boolean;
  allowRegistration?: boolean;
  expectedVersion?: number;
}

function settingsOf({ name, permission, scope, mcp, ...switches }: Options) {
  return {
    name,
    permissions: permission === false ? [] : permission,
    personalScopes: scope === false ? [] : scope,
    allowMetadataDocuments: switches.allowMetadataDocuments ?? mcp,
    allowRegistration: switches.allowRegistration ?? mcp,
  };
}

function describe({ deletedAt, configKey, ...resource }: Resource) {
  return resource;
}

function whoMayAsk(resource: ReturnType<typeof describe>): string {
  const kinds = [
    "the application's clients",
    resource.allowMetadataDocuments && 'metadata documents',
    resource.allowRegistration && 'registration',
  ];
  return kinds.filter(Boolean).join(', ');
}

export function list(call: Call, options: Options): Promise<void> {
  const applicationId = applicationIdOf(call, options);

  return printList(
    async (request) => {
      const { nodes, pageInfo } = await listResources(call, { ...request, applicationId });
      return { nodes: nodes.map(describe), pageInfo };
    },
    {
      URL: ({ url }) => url,
      NAME: ({ name }) => name,
      'OPEN TO': whoMayAsk,
      APPLICATION: (resource) => resource.applicationId,
    },
    options,
  );
}

export async function show(call: Call, id: string): Promise<void> {
  printJson(describe(await readResource(call, id)));
}

export async function create(call: Call, url: string, options: Options): Promise<void> {
  const applicationId = applicationIdOf(call, options);
  const resource = await createResource(call, { ...settingsOf(options), url, applicationId });
  const issuer = call.config.publicUrl;
  if (options.json) return printJson({ ...describe(resource), issuer });

  const scopes = [...resource.personalScopes.map(({ name }) => name), ...resource.permissions];
  printTable([
    ['Issuer', issuer],
    ['Audience', resource.url],
    ['Scopes', scopes.join(' ') || 'none'],
    ['Open to', whoMayAsk(resource)],
    ['JWKS URL', `${call.config.baseUrl}/.well-known/jwks.json`],
  ]);
}

export async function update(call: Call, resourceId: string, options: Options): Promise<void> {
  const change = { ...settingsOf(options), resourceId, expectedVersion: options.expectedVersion };
  const resource = await updateResource(call, change);

  printJson(describe(resource));
  await finishBatches(call, resource.id);
}

export async function remove(call: Call, id: string): Promise<void> {
  const found = await readResource(call, id).catch(() => undefined);

  await deleteResource(call, id);
  if (found) await finishBatches(call, found.id);
  console.error('The resource is deleted.');
}
