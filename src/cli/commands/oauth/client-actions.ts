import type { Call } from '../../../core/call/call.ts';
import type { ClientSource } from '../../../db/entities/oauth.ts';
import {
  revokePreviousSecret,
  rotateClientSecret,
} from '../../../features/oauth/clients/client-secrets.ts';
import { createClient } from '../../../features/oauth/clients/create-client.ts';
import { deleteClient } from '../../../features/oauth/clients/delete-client.ts';
import { finishBatches } from '../../../features/oauth/clients/finish-batches.ts';
import { listClients, readClient } from '../../../features/oauth/clients/read-clients.ts';
import { updateClient } from '../../../features/oauth/clients/update-client.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { applicationIdOf } from '../options.ts';
import { type ClientOptions, readClientOptions } from './client-options.ts';
import { describeClient, printClient, printCredentials } from './print-client.ts';

export interface Options extends ClientOptions, ListOptions {
  application?: string;
  source?: string;
  name?: string;
  expectedVersion?: number;
  overlap?: number;
}

export const SOURCES: Record<string, ClientSource> = {
  operator: 'OPERATOR',
  registration: 'REGISTRATION',
  'metadata-document': 'METADATA_DOCUMENT',
};

export function list(call: Call, options: Options): Promise<void> {
  const filter = {
    applicationId: applicationIdOf(call, options),
    source: SOURCES[options.source ?? ''],
  };

  return printList(
    async (request) => {
      const { nodes, pageInfo } = await listClients(call, { ...request, ...filter });
      return { nodes: nodes.map((client) => describeClient(call, client)), pageInfo };
    },
    {
      'CLIENT ID': ({ clientId }) => clientId,
      NAME: ({ name }) => name,
      KIND: ({ source, thirdParty }) =>
        source === 'OPERATOR' ? (thirdParty ? 'third party' : 'own') : 'self-registered',
      STATE: ({ active }) => (active ? 'active' : 'disabled'),
      'LAST USED': ({ lastUsedAt }) => lastUsedAt?.toISOString() ?? 'never',
      APPLICATION: ({ applicationId }) => applicationId,
    },
    options,
  );
}

export async function show(call: Call, id: string): Promise<void> {
  printClient(call, { client: await readClient(call, id), clientSecret: null });
}

export async function create(call: Call, name: string, options: Options): Promise<void> {
  const applicationId = applicationIdOf(call, options);
  const settings = await readClientOptions(options);

  printCredentials(call, await createClient(call, { ...settings, name, applicationId }), options);
}

export async function update(call: Call, clientId: string, options: Options): Promise<void> {
  const { name, expectedVersion } = options;
  const settings = await readClientOptions(options);
  const updated = await updateClient(call, { ...settings, clientId, name, expectedVersion });

  printClient(call, updated);
  await finishBatches(call, updated.client.id);
}

export async function setActive(call: Call, clientId: string, active: boolean): Promise<void> {
  const { client } = await updateClient(call, { clientId, active });

  await finishBatches(call, client.id);
  console.error(active ? 'The client is enabled.' : 'The client is disabled, and has no grants.');
}

export async function rotate(call: Call, clientId: string, options: Options): Promise<void> {
  const { overlap: overlapSeconds, expectedVersion } = options;
  const rotated = await rotateClientSecret(call, { clientId, overlapSeconds, expectedVersion });
  const end = rotated.client.previousSecretExpiresAt?.toISOString();

  printCredentials(call, rotated, options);
  console.error(end ? `The previous secret works until ${end}.` : 'No other secret works now.');
}

export async function endOverlap(call: Call, clientId: string): Promise<void> {
  await revokePreviousSecret(call, { clientId });
  console.error('No earlier secret works now.');
}

export async function remove(call: Call, clientId: string): Promise<void> {
  const found = await readClient(call, clientId).catch(() => undefined);

  await deleteClient(call, clientId);
  if (found) await finishBatches(call, found.id);
  console.error('The client is deleted.');
}
