import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import {
  createDirectory,
  deleteDirectory,
  listDirectories,
  updateDirectory,
} from '../../../features/admin/applications/directories.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { JSON_OPTION } from '../options.ts';

function list(call: Call, options: ListOptions): Promise<void> {
  return printList(
    async (request) => {
      const { nodes, pageInfo } = await listDirectories(call, request);
      return { nodes: nodes.map(({ configKey, ...shown }) => shown), pageInfo };
    },
    {
      ID: ({ id }) => id,
      NAME: ({ name }) => name,
      DEFAULT: ({ id }) => (id === call.application.directoryId ? 'yes' : null),
    },
    options,
  );
}

export function addDirectoriesCommand(program: Command): void {
  const directories = program.command('directories').description('manage pools of users');

  directories
    .command('list', { isDefault: true })
    .description('show every directory')
    .option(...JSON_OPTION)
    .action((options: ListOptions) => runAsOperator((call) => list(call, options)));

  directories
    .command('create')
    .description('make an empty directory, and print its id')
    .argument('<name>')
    .action((name: string) =>
      runAsOperator(async (call) => console.log((await createDirectory(call, { name })).id)),
    );

  directories
    .command('rename')
    .description('give a directory another name')
    .argument('<id>')
    .argument('<name>')
    .action(async (directoryId: string, name: string) => {
      await runAsOperator((call) => updateDirectory(call, { directoryId, name }));
      console.error('The directory is renamed.');
    });

  directories
    .command('delete')
    .description('delete a directory that has no applications and no users')
    .argument('<id>')
    .action(async (id: string) => {
      await runAsOperator((call) => deleteDirectory(call, id));
      console.error('The directory is deleted.');
    });
}
