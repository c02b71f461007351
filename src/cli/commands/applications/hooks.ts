import { Argument, type Command, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { hookKinds } from '../../../db/entities/application.ts';
import { rotateHookSecret } from '../../../features/admin/hooks/hook-secret.ts';
import { listHooks } from '../../../features/admin/hooks/read-hooks.ts';
import { deleteHook, setHook } from '../../../features/admin/hooks/set-hook.ts';
import { testHook } from '../../../features/admin/hooks/test-hook.ts';
import { notFound, OperatorError } from '../../../platform/errors/errors.ts';
import { printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, applicationIdOf, JSON_OPTION, wholeNumber } from '../options.ts';
import { readSecret } from '../read-secret.ts';

interface Options {
  application?: string;
  json?: boolean;
  url?: string;
  timeout?: number;
  onFailure?: string;
  disabled?: boolean;
  secretFile?: string;
  overlap?: number;
}

interface Key {
  applicationId?: string;
  kind: string;
}

type Action = (call: Call, key: Key, options: Options) => Promise<void>;

const SECRET_OPTION = [
  '--secret-file <path>',
  'a file with a secret of your own, or - for standard input',
] as const;

const asWord = (kind: string): string => kind.toLowerCase().replaceAll('_', '-');

async function list(call: Call, options: Options): Promise<void> {
  const hooks = await listHooks(call, applicationIdOf(call, options));
  if (options.json) return printJson(hooks);

  printTable([
    ['KIND', 'STATE', 'TIMEOUT', 'ON FAILURE', 'URL'],
    ...hooks.map((hook) => [
      asWord(hook.kind),
      hook.enabled ? 'enabled' : 'disabled',
      `${hook.timeoutMilliseconds} ms`,
      asWord(hook.onFailure),
      hook.url,
    ]),
  ]);
}

function printSecret(secret: string): void {
  console.error('The secret, which is shown only now:');
  console.log(secret);
}

const set: Action = async (call, key, options) => {
  const { hook, secret } = await setHook(call, {
    ...key,
    url: options.url,
    timeoutMilliseconds: options.timeout,
    onFailure: options.onFailure?.toUpperCase(),
    enabled: options.disabled ? false : undefined,
    secret: await readSecret(options.secretFile),
  });

  console.error(`The hook is saved, and ${hook.enabled ? 'enabled' : 'disabled'}.`);
  if (secret) printSecret(secret);
};

function turn(enabled: boolean): Action {
  return async (call, key) => {
    const hooks = await listHooks(call, key.applicationId);
    if (!hooks.some(({ kind }) => kind === key.kind)) throw notFound('hook');

    await setHook(call, { ...key, enabled });
    console.error(`The hook is ${enabled ? 'enabled' : 'disabled'}.`);
  };
}

const rotate: Action = async (call, key, { secretFile, overlap }) => {
  const input = { ...key, secret: await readSecret(secretFile), overlapSeconds: overlap };
  const { secret } = await rotateHookSecret(call, input);

  if (secretFile) console.error('The hook has its new secret.');
  else printSecret(secret);
};

const test: Action = async (call, key) => {
  const result = await testHook(call, key);
  if (result.outcome === 'FAILED') throw new OperatorError(`${result.failure}: ${result.detail}`);
  printJson(result);
};

const remove: Action = async (call, key) => {
  await deleteHook(call, key);
  console.error('The hook is deleted.');
};

export function addHooksCommand(program: Command): void {
  const hooks = program.command('hooks').description('manage the URLs that Postern asks first');

  function add(name: string, description: string, action: Action): Command {
    return hooks
      .command(name)
      .description(description)
      .addArgument(new Argument('<kind>', 'which hook').choices(hookKinds.map(asWord)))
      .option(...APPLICATION_OPTION)
      .action((word: string, options: Options) =>
        runAsOperator((call) => {
          const kind = word.toUpperCase().replaceAll('-', '_');
          return action(call, { applicationId: applicationIdOf(call, options), kind }, options);
        }),
      );
  }

  hooks
    .command('list', { isDefault: true })
    .description("show an application's hooks")
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) => runAsOperator((call) => list(call, options)));

  add('set', 'make a hook and print its secret, or change one', set)
    .option('--url <url>', 'where the calls go')
    .option('--timeout <milliseconds>', 'how long it has to answer', wholeNumber)
    .addOption(
      new Option('--on-failure <mode>', 'what a failure leads to').choices(['closed', 'open']),
    )
    .option('--disabled', 'save it without calling it yet')
    .option(...SECRET_OPTION);

  add('test', 'call a hook about a made-up user, and print what came of it', test);
  add('enable', 'start calling a hook', turn(true));
  add('disable', 'stop calling a hook, and keep its settings', turn(false));
  add('rotate', 'give a hook a new secret, and print it', rotate)
    .option('--overlap <seconds>', 'how long the old one signs too; a day by default', wholeNumber)
    .option(...SECRET_OPTION);
  add('delete', 'delete a hook', remove);
}
