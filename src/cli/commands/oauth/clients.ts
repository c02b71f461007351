import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import type { ClientSource } from '../../../db/entities/oauth.ts';
import {
  revokePreviousSecret,
  rotateClientSecret,
} from '../../../features/oauth/clients/client-secrets.ts';
import { createClient } from '../../../features/oauth/clients/create-client.ts';
import { deleteClient } from '../../../features/oauth/clients/delete-client.ts';
import { listClients, readClient } from '../../../features/oauth/clients/read-clients.ts';
import { updateClient } from '../../../features/oauth/clients/update-client.ts';
import { DAY, HOUR, MINUTE } from '../../../platform/clock.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import {
  APPLICATION_OPTION,
  applicationIdOf,
  EXPECTED_VERSION_OPTION,
  JSON_OPTION,
} from '../options.ts';
import {
  type ClientOptions,
  readClientOptions,
  withClientOptions,
  withUndoingOptions,
} from './client-options.ts';
import { finishBatches } from './finish-batches.ts';
import { describeClient, printClient, printCredentials } from './print-client.ts';
import { runWithOptions } from './run-with-options.ts';

interface Options extends ClientOptions, ListOptions {
  application?: string;
  source?: string;
  name?: string;
  expectedVersion?: number;
  overlap?: number;
}

const ID = ['<id>', "the client's id"] as const;

const SOURCES: Record<string, ClientSource> = {
  operator: 'OPERATOR',
  registration: 'REGISTRATION',
  'metadata-document': 'METADATA_DOCUMENT',
};

function seconds(text: string): number {
  const units: Record<string, number> = { s: 1, m: MINUTE, h: HOUR, d: DAY };
  const [, count, unit = 's'] = /^(\d{1,9})([smhd])?$/.exec(text) ?? [];
  if (count) return Number(count) * (units[unit] ?? 1);

  throw new InvalidArgumentError('It must be a length of time, such as 0, 30m, 12h or 7d.');
}

function list(call: Call, options: Options): Promise<void> {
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

async function show(call: Call, id: string): Promise<void> {
  printClient(call, { client: await readClient(call, id), clientSecret: null });
}

async function create(call: Call, name: string, options: Options): Promise<void> {
  const applicationId = applicationIdOf(call, options);
  const settings = await readClientOptions(options);

  printCredentials(call, await createClient(call, { ...settings, name, applicationId }), options);
}

async function update(call: Call, clientId: string, options: Options): Promise<void> {
  const { name, expectedVersion } = options;
  const settings = await readClientOptions(options);
  const updated = await updateClient(call, { ...settings, clientId, name, expectedVersion });

  printClient(call, updated);
  await finishBatches(call, updated.client.id);
}

async function setActive(call: Call, clientId: string, active: boolean): Promise<void> {
  const { client } = await updateClient(call, { clientId, active });

  await finishBatches(call, client.id);
  console.error(active ? 'The client is enabled.' : 'The client is disabled, and has no grants.');
}

async function rotate(call: Call, clientId: string, options: Options): Promise<void> {
  const { overlap: overlapSeconds, expectedVersion } = options;
  const rotated = await rotateClientSecret(call, { clientId, overlapSeconds, expectedVersion });
  const end = rotated.client.previousSecretExpiresAt?.toISOString();

  printCredentials(call, rotated, options);
  console.error(end ? `The previous secret works until ${end}.` : 'No other secret works now.');
}

async function remove(call: Call, clientId: string): Promise<void> {
  const found = await readClient(call, clientId).catch(() => undefined);

  await deleteClient(call, clientId);
  if (found) await finishBatches(call, found.id);
  console.error('The client is deleted.');
}

export function addClientsCommand(program: Command): void {
  const clients = program
    .command('clients')
    .description('manage the programs that sign people in or get tokens by OAuth');

  const forOne = (
    name: string,
    description: string,
    work: (call: Call, id: string, options: Options) => Promise<void>,
  ) =>
    clients
      .command(name)
      .description(description)
      .argument(...ID)
      .action((id: string, options: Options) => runWithOptions((call) => work(call, id, options)));

  clients
    .command('list', { isDefault: true })
    .description('show every client, those that registered themselves too')
    .option('--application <id>', 'only those of this application, which may be "default"')
    .addOption(new Option('--source <source>', 'only those').choices(Object.keys(SOURCES)))
    .option(...JSON_OPTION)
    .action((options: Options) => runWithOptions((call) => list(call, options)));

  withClientOptions(clients.command('create'))
    .description('make a client, and print its issuer, id and secret')
    .argument('<name>')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((name: string, options: Options) =>
      runWithOptions((call) => create(call, name, options)),
    );

  forOne('show', 'print a client as JSON', show).option(...JSON_OPTION);

  const updating = forOne('update', 'change what is given; a list replaces the old one', update);
  withUndoingOptions(withClientOptions(updating.option('--name <name>', 'the name to show')))
    .option(...EXPECTED_VERSION_OPTION)
    .option(...JSON_OPTION);

  forOne('rotate-secret', 'make a new secret; the present one works for a while longer', rotate)
    .option('--overlap <time>', 'for how long, as in 0, 30m or 7d; by default 1d', seconds)
    .option(...EXPECTED_VERSION_OPTION)
    .option(...JSON_OPTION);

  forOne('revoke-previous-secret', 'end the overlap of a rotation now', async (call, clientId) => {
    await revokePreviousSecret(call, { clientId });
    console.error('No earlier secret works now.');
  });

  forOne('disable', 'end its grants and refuse it', (call, id) => setActive(call, id, false));
  forOne('enable', 'let it get tokens again', (call, id) => setActive(call, id, true));
  forOne('delete', 'delete it, with its grants and consents', remove);
}
