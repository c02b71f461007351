import type { Command } from 'commander';
import { addUsersExportCommand } from './export.ts';
import { addUsersImportCommand } from './import.ts';

export function addUsersCommand(program: Command): void {
  const users = program.command('users').description('import and export users');

  addUsersImportCommand(users);
  addUsersExportCommand(users);
}
