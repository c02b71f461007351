import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { searchOrganizations } from '../../../features/admin/organizations/search-organizations.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

type Options = ListOptions & { application?: string; search?: string };

function list(call: Call, options: Options): Promise<void> {
  return printList(
    async (request) => {
      const { nodes, pageInfo } = await searchOrganizations(call, {
        ...request,
        search: options.search,
      });
      const shown = nodes.map(({ id, slug, name, createdAt }) => ({ id, slug, name, createdAt }));
      return { nodes: shown, pageInfo };
    },
    {
      ID: ({ id }) => id,
      CREATED: ({ createdAt }) => createdAt.toISOString(),
      SLUG: ({ slug }) => slug,
      NAME: ({ name }) => name,
    },
    options,
  );
}

export function addOrganizationsListCommand(organizations: Command): void {
  organizations
    .command('list')
    .description('show every organization of a directory, newest first')
    .option('--search <text>', 'only those with this name, slug, verified domain or external id')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );
}
