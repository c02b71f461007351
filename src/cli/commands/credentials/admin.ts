import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import {
  createSuperadmin,
  listSuperadmins,
  removeSuperadmin,
} from '../../../features/admin/superadmins.ts';
import { printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

interface Options {
  application?: string;
  passwordStdin?: boolean;
  json?: boolean;
}

async function create(call: Call, email: string, options: Options): Promise<void> {
  const typed = options.passwordStdin ? await text(process.stdin) : undefined;
  const made = await createSuperadmin(call, { email, password: typed?.replace(/\r?\n$/, '') });
  if (options.json) return printJson(made);

  console.log(`${made.email} is a superadmin.`);
  if (made.found === 'unverified') {
    console.log('The address was never verified, so its password, factors and sessions are gone.');
  }
  if (made.found === 'openedToKey') {
    console.log(
      'An admin key could get into the account, so its password, factors and sessions are gone.',
    );
  }
  if (made.passwordLink) {
    console.log(`Choose a password within an hour, with Postern running:\n${made.passwordLink}`);
  }
}

async function list(call: Call, { json }: Options): Promise<void> {
  const users = (await listSuperadmins(call)).map(({ id, email, status }) => ({
    id,
    email,
    status,
  }));
  if (json) return printJson(users);

  printTable([['ID', 'EMAIL', 'STATUS'], ...users.map((user) => Object.values(user))]);
}

async function remove(call: Call, email: string): Promise<void> {
  await removeSuperadmin(call, { email });
  console.log(`${email} is no longer a superadmin, and was signed out.`);
}

export function addAdminCommand(program: Command): void {
  const admin = program.command('admin').description('make, list and remove superadmins');

  admin
    .command('create')
    .description('make a superadmin, with a new account if the address has none')
    .argument('<email>', 'their address')
    .option('--password-stdin', 'set the password from standard input, rather than print a link')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((email: string, options: Options) =>
      runAsOperator((call) => create(call, email, options), options.application),
    );

  admin
    .command('list')
    .description('show the superadmins')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );

  admin
    .command('remove')
    .description('make a superadmin an ordinary user')
    .argument('<email>', 'their address')
    .option(...APPLICATION_OPTION)
    .action((email: string, options: Options) =>
      runAsOperator((call) => remove(call, email), options.application),
    );
}
