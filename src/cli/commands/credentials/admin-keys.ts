import { type Command, Option } from 'commander';
import { allAdminScopes, readingScopes } from '../../../core/access/admin-scopes.ts';
import type { Call } from '../../../core/call/call.ts';
import type { AdminKey } from '../../../db/entities/admin-key.ts';
import type { PageRequest } from '../../../db/queries/page.ts';
import { readDirectory } from '../../../features/admin/applications/directories.ts';
import { createAdminKey } from '../../../features/admin/keys/create-admin-key.ts';
import {
  findActiveKeysNamed,
  listAdminKeys,
} from '../../../features/admin/keys/read-admin-keys.ts';
import { revokeAdminKey } from '../../../features/admin/keys/revoke-admin-key.ts';
import { statusOf } from '../../../features/api-keys/api-keys.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { type ListOptions, printJson, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { JSON_OPTION, wholeNumber, words } from '../options.ts';

interface Options extends ListOptions {
  directory: string;
  scope?: string[];
  readOnly?: boolean;
  days?: number;
}

const DIRECTORY_OPTION = ['--directory <id>', "the keys' directory", 'default'] as const;

async function directoryIdOf(call: Call, { directory }: Options): Promise<string> {
  const id = directory === 'default' ? call.application.directoryId : directory;
  return (await readDirectory(call, id)).id;
}

function describe({ clock }: Call, { secretHash: _, ...key }: AdminKey) {
  return { ...key, status: statusOf(key, clock.now()) };
}

async function create(call: Call, name: string, options: Options): Promise<void> {
  const { scope, readOnly, days } = options;
  const { secret, adminKey } = await createAdminKey(call, {
    name,
    scopes: readOnly ? readingScopes : scope,
    expiresAt: days === undefined ? null : addSeconds(call.clock.now(), days * DAY),
    directoryId: await directoryIdOf(call, options),
  });
  if (options.json) return printJson({ ...describe(call, adminKey), secret });

  console.log(secret);
  console.error(`Its scopes are ${adminKey.scopes.join(', ')}.`);
  console.error(
    'Send it as "Authorization: Bearer KEY", from a server only. It cannot be shown again.',
  );
}

async function list(call: Call, options: Options): Promise<void> {
  const directoryId = await directoryIdOf(call, options);

  async function readPage(request: PageRequest) {
    const { nodes, pageInfo } = await listAdminKeys(call, { ...request, directoryId });
    return { pageInfo, nodes: nodes.map((key) => describe(call, key)) };
  }

  return printList(
    readPage,
    {
      ID: ({ id }) => id,
      NAME: ({ name }) => name,
      'STARTS WITH': ({ prefix }) => prefix,
      STATUS: ({ status }) => status,
      EXPIRES: ({ expiresAt }) => expiresAt?.toISOString() ?? 'never',
      'LAST USED': ({ lastUsedAt }) => lastUsedAt?.toISOString() ?? 'never',
      SCOPES: ({ scopes }) => scopes.join(','),
    },
    options,
  );
}

async function idOfKeyNamed(call: Call, name: string, options: Options): Promise<string> {
  const keys = await findActiveKeysNamed(call, await directoryIdOf(call, options), name.trim());
  const [key, another] = keys;

  // The message leaves out what was typed, which may be a secret that was pasted by mistake.
  if (!key) throw new OperatorError('No active admin key of the directory has that name.');
  if (!another) return key.id;

  const ids = keys.map(({ id }) => id).join(', ');
  throw new OperatorError(
    `Several active admin keys have that name. Give one of their ids: ${ids}.`,
  );
}

async function revoke(call: Call, nameOrId: string, options: Options): Promise<void> {
  const id = isId(nameOrId) ? nameOrId : await idOfKeyNamed(call, nameOrId, options);
  const key = await revokeAdminKey(call, id);

  if (options.json) printJson(describe(call, key));
  else console.log(`${key.name} is revoked.`);
}

export function addAdminKeysCommand(program: Command): void {
  const keys = program
    .command('admin-keys')
    .description('make, list and revoke the keys with which a backend runs a directory');

  keys
    .command('list', { isDefault: true })
    .description('show each key, without its secret')
    .option(...DIRECTORY_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) => runAsOperator((call) => list(call, options)));

  keys
    .command('create')
    .description('make a key, and print nothing else on standard output')
    .argument('<name>', 'the backend that will have it, as the audit log should call it')
    .option(
      '--scope <scopes>',
      `what it may do; by default all of ${allAdminScopes.join(', ')}`,
      words,
    )
    .addOption(
      new Option('--read-only', 'let it read everything and change nothing').conflicts('scope'),
    )
    .option('--days <number>', 'how long it works; by default until it is revoked', wholeNumber)
    .option(...DIRECTORY_OPTION)
    .option(...JSON_OPTION)
    .action((name: string, options: Options) =>
      runAsOperator((call) => create(call, name, options)),
    );

  keys
    .command('revoke')
    .description('stop a key at once and for good')
    .argument('<key>', 'its name or id')
    .option(...DIRECTORY_OPTION)
    .option(...JSON_OPTION)
    .action((key: string, options: Options) => runAsOperator((call) => revoke(call, key, options)));
}
