import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import {
  listSigningKeys,
  revokeSigningKey,
  rotateSigningKeys,
} from '../../../features/admin/signing-keys.ts';
import { signsIdTokens } from '../../../platform/keys/key-schedule.ts';
import { printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { JSON_OPTION } from '../options.ts';

interface Options {
  json?: boolean;
  force?: boolean;
}

async function printKeys(call: Call, { json }: Options): Promise<void> {
  const stored = await listSigningKeys(call);
  const keys = stored.map(({ kid, algorithm, state, createdAt, activatesAt, revokedAt, set }) => ({
    kid,
    algorithm,
    state,
    createdAt,
    activatesAt,
    revokedAt,
    signs: [
      ...(set === 'access' ? ['access tokens'] : []),
      ...(signsIdTokens({ algorithm }) ? ['ID tokens'] : []),
    ],
  }));
  if (json) return printJson(keys);

  printTable([
    ['KID', 'ALGORITHM', 'STATE', 'SIGNS FROM', 'FOR'],
    ...keys.map((key) => [
      key.kid,
      key.algorithm,
      key.state,
      key.activatesAt.toISOString(),
      key.signs.join(', '),
    ]),
  ]);
}

async function rotate(call: Call, options: Options): Promise<void> {
  const before = (await listSigningKeys(call)).filter((key) => key.state === 'next');
  await rotateSigningKeys(call, { force: options.force === true });

  for (const { kid, state, activatesAt } of await listSigningKeys(call)) {
    if (!before.some((key) => key.kid === kid)) continue;

    console.error(
      state === 'next'
        ? `${kid} signs from ${activatesAt.toISOString()}, when every cached JWKS holds it. --force does not wait.`
        : `${kid} signs from now on.`,
    );
  }
  await printKeys(call, options);
}

async function revoke(call: Call, kid: string, options: Options): Promise<void> {
  await revokeSigningKey(call, kid);

  console.error(`${kid} is revoked. Other services accept it until they fetch the JWKS again.`);
  await printKeys(call, options);
}

export function addKeysCommand(program: Command): void {
  const keys = program.command('keys').description('list, rotate and revoke signing keys');

  keys
    .command('list', { isDefault: true })
    .description('show each key and its state')
    .option(...JSON_OPTION)
    .action((options: Options) => runAsOperator((call) => printKeys(call, options)));

  keys
    .command('rotate')
    .description('hand over to the next key as soon as every cached JWKS holds it')
    .option('--force', 'hand over now, even if a cached JWKS may lack the key')
    .option(...JSON_OPTION)
    .action((options: Options) => runAsOperator((call) => rotate(call, options)));

  keys
    .command('revoke')
    .description('withdraw a key now, so that nothing it signed verifies')
    .argument('<kid>', 'the id of the key')
    .option(...JSON_OPTION)
    .action((kid: string, options: Options) => runAsOperator((call) => revoke(call, kid, options)));
}
