import { Command } from 'commander';
import { readVersion } from '../platform/version.ts';
import { addApplicationsCommand } from './commands/applications/applications.ts';
import { addClaimsCommand } from './commands/applications/claims.ts';
import { addDirectoriesCommand } from './commands/applications/directories.ts';
import { addEnrollmentsCommand } from './commands/applications/enrollments.ts';
import { addHooksCommand } from './commands/applications/hooks.ts';
import { addInviteCodesCommand } from './commands/applications/invite-codes.ts';
import { addMailCommand } from './commands/applications/mail.ts';
import { addProvidersCommand } from './commands/applications/providers.ts';
import { addTextsCommand } from './commands/applications/texts.ts';
import { addConfigCommands } from './commands/config/config.ts';
import { addAdminCommand } from './commands/credentials/admin.ts';
import { addAdminKeysCommand } from './commands/credentials/admin-keys.ts';
import { addKeysCommand } from './commands/credentials/keys.ts';
import { addServiceKeysCommand } from './commands/credentials/service-keys.ts';
import { addMigrateCommand } from './commands/migrate.ts';
import { addClientsCommand } from './commands/oauth/clients.ts';
import { addResourcesCommand } from './commands/oauth/resources.ts';
import { addOrganizationsCommand } from './commands/organizations/organizations.ts';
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
