import type { Command } from 'commander';
import { addOrganizationsExportCommand } from './export.ts';
import { addOrganizationsImportCommand } from './import.ts';
import { addOrganizationsListCommand } from './list.ts';

export function addOrganizationsCommand(program: Command): void {
  const organizations = program
    .command('organizations')
    .description('list, import and export organizations, with their roles and members');

  addOrganizationsListCommand(organizations);
  addOrganizationsImportCommand(organizations);
  addOrganizationsExportCommand(organizations);
}
