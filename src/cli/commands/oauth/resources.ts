import { type Command, InvalidArgumentError } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import type { Resource } from '../../../core/oauth/resources.ts';
import type { PersonalScope } from '../../../db/entities/oauth.ts';
import { createResource } from '../../../features/oauth/resources/create-resource.ts';
import { deleteResource } from '../../../features/oauth/resources/delete-resource.ts';
import { listResources, readResource } from '../../../features/oauth/resources/read-resources.ts';
import { updateResource } from '../../../features/oauth/resources/update-resource.ts';
import { type ListOptions, printJson, printList } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import {
  APPLICATION_OPTION,
  applicationIdOf,
  EXPECTED_VERSION_OPTION,
  JSON_OPTION,
  words,
} from '../options.ts';
import { finishBatches } from './finish-batches.ts';
import { runWithOptions } from './run-with-options.ts';

interface Options extends ListOptions {
  application?: string;
  name?: string;
  permission?: string[] | false;
  scope?: PersonalScope[] | false;
  mcp?: boolean;
  allowMetadataDocuments?: boolean;
  allowRegistration?: boolean;
  expectedVersion?: number;
}

const ID = ['<resource>', 'its URL or id'] as const;

function personalScopes(text: string, earlier?: PersonalScope[] | false): PersonalScope[] {
  const [, name, description] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name && description) return [...(earlier || []), { name: name.trim(), description }];

  throw new InvalidArgumentError('It needs words for people, as in "notes.read=Read your notes".');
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

function describe({ deletedAt: _, ...resource }: Resource) {
  return resource;
}

function whoMayAsk(resource: Omit<Resource, 'deletedAt'>): string {
  const kinds = [
    "the application's clients",
    resource.allowMetadataDocuments && 'metadata documents',
    resource.allowRegistration && 'registration',
  ];
  return kinds.filter(Boolean).join(', ');
}

function list(call: Call, options: Options): Promise<void> {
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

async function create(call: Call, url: string, options: Options): Promise<void> {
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

async function update(call: Call, resourceId: string, options: Options): Promise<void> {
  const change = { ...settingsOf(options), resourceId, expectedVersion: options.expectedVersion };
  const resource = await updateResource(call, change);

  printJson(describe(resource));
  await finishBatches(call, resource.id);
}

async function remove(call: Call, id: string): Promise<void> {
  const found = await readResource(call, id).catch(() => undefined);

  await deleteResource(call, id);
  if (found) await finishBatches(call, found.id);
  console.error('The resource is deleted.');
}

function withSettings(command: Command): Command {
  return command
    .option('--name <name>', 'the name that the consent page shows')
    .option('--permission <keys>', "permissions on offer, which a person's roles cap", words)
    .option(
      '--scope <name=description>',
      "a scope over a person's own data; repeat it for more",
      personalScopes,
    )
    .option('--mcp', 'let any MCP client ask people for access: both of the next two')
    .option('--allow-metadata-documents', 'open it to clients that have a metadata document')
    .option('--allow-registration', 'open it to clients that register themselves')
    .option(...JSON_OPTION);
}

export function addResourcesCommand(program: Command): void {
  const resources = program
    .command('resources')
    .description('manage the APIs and MCP servers for which OAuth clients get tokens');

  resources
    .command('list', { isDefault: true })
    .description('show every resource')
    .option('--application <id>', 'only those of this application, which may be "default"')
    .option(...JSON_OPTION)
    .action((options: Options) => runWithOptions((call) => list(call, options)));

  withSettings(resources.command('create'))
    .description('make a resource, and print its issuer and audience')
    .argument('<url>', 'the URL of the API, which is the audience of its tokens')
    .option(...APPLICATION_OPTION)
    .action((url: string, options: Options) =>
      runWithOptions((call) => create(call, url, options)),
    );

  resources
    .command('show')
    .description('print a resource as JSON')
    .argument(...ID)
    .option(...JSON_OPTION)
    .action((id: string) =>
      runWithOptions(async (call) => printJson(describe(await readResource(call, id)))),
    );

  withSettings(resources.command('update'))
    .description('change what is given; a list replaces the old one')
    .argument(...ID)
    .option('--no-permission', 'offer none')
    .option('--no-scope', 'offer none')
    .option('--no-mcp', 'both of the next two')
    .option('--no-allow-metadata-documents', 'close it to those clients, and end their grants')
    .option('--no-allow-registration', 'close it to those clients, and end their grants')
    .option(...EXPECTED_VERSION_OPTION)
    .action((id: string, options: Options) => runWithOptions((call) => update(call, id, options)));

  resources
    .command('delete')
    .description('delete it, with its grants and consents')
    .argument(...ID)
    .action((id: string) => runWithOptions((call) => remove(call, id)));
}
