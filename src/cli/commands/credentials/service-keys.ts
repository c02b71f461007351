import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import {
  createServiceKey,
  listServiceKeys,
  revokeServiceKey,
} from '../../../features/revocations/service-keys.ts';
import { printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { JSON_OPTION } from '../options.ts';

interface CreateOptions {
  renewSessions?: boolean;
}

async function create(call: Call, name: string, { renewSessions }: CreateOptions): Promise<void> {
  console.log(await createServiceKey(call, { name, renewsSessions: renewSessions }));
  console.error('Pass this to createVerifier as serviceKey. It cannot be shown again.');
}

async function list(call: Call, { json }: { json?: boolean }): Promise<void> {
  const keys = (await listServiceKeys(call)).map(({ secretHash: _, ...key }) => key);
  if (json) return printJson(keys);

  printTable([
    ['ID', 'NAME', 'STARTS WITH', 'STATE', 'LAST USED', 'RENEWS SESSIONS'],
    ...keys.map((key) => [
      key.id,
      key.name,
      key.prefix,
      key.revokedAt ? 'revoked' : 'live',
      key.lastUsedAt?.toISOString() ?? 'never',
      key.renewsSessions ? 'yes' : 'no',
    ]),
  ]);
}

async function revoke(call: Call, key: string): Promise<void> {
  await revokeServiceKey(call, key);
  console.log(`${key} is revoked. A verifier that still has it can no longer read the feed.`);
}

export function addServiceKeysCommand(program: Command): void {
  const keys = program
    .command('service-keys')
    .description('make, list and revoke the keys with which services follow revocations');

  keys
    .command('list', { isDefault: true })
    .description('show each key, without its secret')
    .option(...JSON_OPTION)
    .action((options: { json?: boolean }) => runAsOperator((call) => list(call, options)));

  keys
    .command('create')
    .description('make a key, and print nothing else on standard output')
    .argument('<name>', 'the service that will have it')
    .option('--renew-sessions', 'let it renew sessions from their cookies, for server rendering')
    .action((name: string, options: CreateOptions) =>
      runAsOperator((call) => create(call, name, options)),
    );

  keys
    .command('revoke')
    .description('stop a key for good')
    .argument('<key>', 'its name or id')
    .action((key: string) => runAsOperator((call) => revoke(call, key)));
}
