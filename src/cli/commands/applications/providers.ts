import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import {
  listProviders,
  removeProvider,
  setProvider,
} from '../../../features/methods/oauth/manage-providers.ts';
import { providerPath } from '../../../features/methods/oauth/oauth-upstream.ts';
import { callbackUrlOf } from '../../../features/methods/redirect-flow/upstream.ts';
import { printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';
import { readSecret } from '../read-secret.ts';

interface Options {
  application?: string;
  json?: boolean;
  kind?: string;
  clientSecretFile?: string;
  privateKeyFile?: string;
  enable?: boolean;
  disable?: boolean;
}

async function printProviders(call: Call, { json }: Options): Promise<void> {
  const providers = (await listProviders(call)).map(
    ({ slug, kind, name, issuer, clientId, teamId, keyId, enabled }) => {
      const callbackUrl = callbackUrlOf(call, providerPath(slug));
      return { slug, kind, name, issuer, clientId, teamId, keyId, enabled, callbackUrl };
    },
  );
  if (json) return printJson(providers);

  printTable([
    ['SLUG', 'KIND', 'STATE', 'CALLBACK URL'],
    ...providers.map((one) => [
      one.slug,
      one.kind,
      one.enabled ? 'enabled' : 'disabled',
      one.callbackUrl,
    ]),
  ]);
}

async function set(call: Call, slug: string, options: Options): Promise<void> {
  await setProvider(call, {
    ...options,
    slug,
    kind: options.kind?.toUpperCase(),
    clientSecret: await readSecret(options.clientSecretFile),
    privateKeyPem: await readSecret(options.privateKeyFile),
    enabled: options.disable ? false : options.enable,
  });
}

function changeAndPrint(options: Options, change?: (call: Call) => Promise<void>): Promise<void> {
  return runAsOperator(async (call) => {
    await change?.(call);
    await printProviders(call, options);
  }, options.application);
}

export function addProvidersCommand(program: Command): void {
  const providers = program.command('providers').description('manage OAuth and OIDC providers');

  const subcommand = (name: string, description: string) =>
    providers
      .command(name, { isDefault: name === 'list' })
      .description(description)
      .option(...APPLICATION_OPTION)
      .option(...JSON_OPTION);

  subcommand('list', 'show each provider and its callback URL').action((options: Options) =>
    changeAndPrint(options),
  );

  subcommand('set', 'add a provider, or change the settings that are given')
    .argument('<slug>', 'google, github, microsoft, apple, or a name of your own')
    .option('--kind <kind>', 'one of those four, or oidc; by default taken from the slug')
    .option('--name <name>', 'the name that a login page shows')
    .option('--issuer <url>', 'required for oidc')
    .option('--client-id <id>', 'for Apple, the Services ID')
    .option('--client-secret-file <path>', 'a file with the client secret, or - for standard input')
    .option('--private-key-file <path>', "Apple's .p8 file")
    .option('--team-id <id>', "Apple's team id")
    .option('--key-id <id>', "the id of Apple's key")
    .option('--enable', 'let people use it')
    .option('--disable', 'stop people using it')
    .action((slug: string, options: Options) =>
      changeAndPrint(options, (call) => set(call, slug, options)),
    );

  subcommand('remove', 'remove a provider; users keep their identities')
    .argument('<slug>', "the provider's slug")
    .action((slug: string, options: Options) =>
      changeAndPrint(options, (call) => removeProvider(call, slug)),
    );
}
