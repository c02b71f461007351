import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { searchOrganizations } from '../../../features/admin/organizations/search-organizations.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

function list(call: Call, options: ListOptions): Promise<void> {
  return printList(
    async (request) => {
      const { nodes, pageInfo } = await searchOrganizations(call, request);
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
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: ListOptions & { application?: string }) =>
      runAsOperator((call) => list(call, options), options.application),
    );
}
