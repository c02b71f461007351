import { Command } from 'commander';
import { readVersion } from '../platform/version.ts';
import { addAdminCommand } from './commands/admin.ts';
import { addAdminKeysCommand } from './commands/admin-keys.ts';
import { addApplicationsCommand } from './commands/applications.ts';
import { addClaimsCommand } from './commands/claims.ts';
import { addConfigCommands } from './commands/config/config.ts';
import { addDirectoriesCommand } from './commands/directories.ts';
import { addEnrollmentsCommand } from './commands/enrollments.ts';
import { addHooksCommand } from './commands/hooks.ts';
import { addInviteCodesCommand } from './commands/invite-codes.ts';
import { addKeysCommand } from './commands/keys.ts';
import { addMailCommand } from './commands/mail.ts';
import { addMigrateCommand } from './commands/migrate.ts';
import { addClientsCommand } from './commands/oauth/clients.ts';
import { addResourcesCommand } from './commands/oauth/resources.ts';
import { addOrganizationsCommand } from './commands/organizations/organizations.ts';
import { addProvidersCommand } from './commands/providers.ts';
import { addServiceKeysCommand } from './commands/service-keys.ts';
import { addTextsCommand } from './commands/texts.ts';
import { addUsersCommand } from './commands/users/users.ts';
import { addDoctorCommand } from './doctor/doctor.ts';
import { reportFailure } from './failures/report-failure.ts';
import { addServeCommand } from './serve/serve.ts';

const program = new Command('postern')
  .description(
    'A self-hosted GraphQL identity gateway. Settings come from the environment and .env.',
  )
  .version(readVersion());

addServeCommand(program);
addMigrateCommand(program);
addDoctorCommand(program);
addAdminCommand(program);
addAdminKeysCommand(program);
addKeysCommand(program);
addServiceKeysCommand(program);
addProvidersCommand(program);
addHooksCommand(program);
addUsersCommand(program);
addOrganizationsCommand(program);
addConfigCommands(program);
addDirectoriesCommand(program);
addApplicationsCommand(program);
addClientsCommand(program);
addResourcesCommand(program);
addMailCommand(program);
addTextsCommand(program);
addClaimsCommand(program);
addEnrollmentsCommand(program);
addInviteCodesCommand(program);

await program.parseAsync().catch(reportFailure);
