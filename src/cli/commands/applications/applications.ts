import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { countUsers } from '../../../core/enrollments/user-limit.ts';
import { languagesOf } from '../../../core/languages/choose-locale.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { createApplication } from '../../../features/admin/applications/create-application.ts';
import { deleteApplication } from '../../../features/admin/applications/delete-application.ts';
import { readDirectory } from '../../../features/admin/applications/directories.ts';
import {
  listApplications,
  readApplication,
} from '../../../features/admin/applications/read-applications.ts';
import { reviewSessions } from '../../../features/admin/applications/review-sessions.ts';
import { updateApplication } from '../../../features/admin/applications/update-application.ts';
import { createApplicationOnce } from '../../../features/configuration/create-application-once.ts';
import { type ListOptions, printJson, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { EXPECTED_VERSION_OPTION, JSON_OPTION } from '../options.ts';
import { type PolicyOptions, readPolicyOptions } from './policy-options.ts';

interface Options extends PolicyOptions, ListOptions {
  directory?: string;
  name?: string;
  key?: string;
  expectedVersion?: number;
  force?: boolean;
}

const ID = ['<id>', 'the id of an application, or "default"'] as const;

/** Resolves the word "default" to the id of the default application or of its directory. */
const orDefault = (typed: string, defaultId: string) => (typed === 'default' ? defaultId : typed);

async function directoryIdOf(call: Call, { directory }: Options): Promise<string | undefined> {
  if (directory === undefined) return undefined;
  return (await readDirectory(call, orDefault(directory, call.application.directoryId))).id;
}

async function list(call: Call, options: Options): Promise<void> {
  const directoryId = await directoryIdOf(call, options);

  await printList(
    (page) => listApplications(call, { ...page, directoryId }),
    {
      ID: ({ id }) => id,
      NAME: ({ name }) => name,
      STATE: ({ isDefault, active }) => (isDefault ? 'default' : active ? 'active' : 'inactive'),
      'SIGN-UP': ({ policy }) => policy.signUpMode,
      DIRECTORY: (application) => application.directoryId,
    },
    options,
  );
}

async function show(call: Call, id: string): Promise<void> {
  const application = await readApplication(call, orDefault(id, call.application.id));
  const counts = await countUsers(call, [application.id]);

  const { textVersions: _, ...shown } = application;
  printJson({
    ...shown,
    languages: languagesOf(application),
    userCount: counts.get(application.id) ?? 0,
  });
}

async function createAnother(call: Call, input: unknown): Promise<{ id: string; isNew: boolean }> {
  const { id, name } = await createApplication(call, input);

  if ((await call.db.em.count(ApplicationRow, { name })) > 1) {
    console.error(
      'postern: warning: Another application has this name. With --key, repeating the command makes no second one.',
    );
  }
  return { id, isNew: true };
}

async function create(call: Call, name: string, { key, ...options }: Options): Promise<void> {
  const directoryId = await directoryIdOf(call, options);
  const input = { name, directoryId, policy: readPolicyOptions(options) };
  const { id, isNew } = await (key === undefined
    ? createAnother(call, input)
    : createApplicationOnce(call, key, input));

  if (!isNew) console.error('An application has this key already, and is left as it is. Its id:');
  else if (!directoryId)
    console.error('It has a new directory to itself. The id of the application:');
  console.log(id);
}

async function update(call: Call, id: string, changes: object): Promise<void> {
  const applicationId = orDefault(id, call.application.id);

  await updateApplication(call, { ...changes, applicationId });
  // No server may be running that would finish a long review.
  await reviewSessions(call, applicationId, Number.POSITIVE_INFINITY);
  await show(call, id);
}

function withPolicyOptions(command: Command): Command {
  return command
    .option('--policy <json>', 'rules as a JSON object')
    .option(
      '--set <key=value>',
      'one rule, as in methods=PASSWORD,PASSKEY or passwordRules.minLength=15; null is the default',
      (pair: string, earlier: string[] = []) => [...earlier, pair],
    );
}

export function addApplicationsCommand(program: Command): void {
  const applications = program
    .command('applications')
    .description('manage applications and their policies');

  applications
    .command('list', { isDefault: true })
    .description('show every application')
    .option('--directory <id>', 'only those of this directory, which may be "default"')
    .option(...JSON_OPTION)
    .action((options: Options) => runAsOperator((call) => list(call, options)));

  applications
    .command('show')
    .description('print an application and its whole policy as JSON')
    .argument(...ID)
    .action((id: string) => runAsOperator((call) => show(call, id)));

  withPolicyOptions(applications.command('create'))
    .description('make an application, and print its id')
    .argument('<name>')
    .option('--directory <id>', 'share the accounts of this directory, which may be "default"')
    .option('--key <key>', 'its key in a configuration file; if one has it already, make no other')
    .action((name: string, options: Options) =>
      runAsOperator((call) => create(call, name, options)),
    );

  withPolicyOptions(applications.command('update'))
    .description('change an application, and end the sessions that no longer fit its policy')
    .argument(...ID)
    .option('--name <name>', 'the name to show')
    .option(...EXPECTED_VERSION_OPTION)
    .option('--force', 'allow methods that may lock admins out')
    .action((id: string, options: Options) =>
      runAsOperator((call) => update(call, id, { ...options, policy: readPolicyOptions(options) })),
    );

  applications
    .command('deactivate')
    .description('end all its sessions, and refuse every request')
    .argument(...ID)
    .action((id: string) => runAsOperator((call) => update(call, id, { active: false })));

  applications
    .command('activate')
    .description('serve it again')
    .argument(...ID)
    .action((id: string) => runAsOperator((call) => update(call, id, { active: true })));

  applications
    .command('delete')
    .description('delete an inactive application; the accounts stay in its directory')
    .argument(...ID)
    .action(async (id: string) => {
      await runAsOperator((call) => deleteApplication(call, orDefault(id, call.application.id)));
      console.error('The application is deleted.');
    });
}
