import { JWKS_PATH } from '../../api/rest/jwks.ts';
import type { Config } from '../../platform/config/read-config.ts';
import type { Log } from '../../platform/log.ts';

function banner({ baseUrl, smtpUrl, databaseUrl, dataDir }: Config): string {
  const inbox = smtpUrl ? '' : `\n  Inbox     ${baseUrl}/inbox`;
  const mail = smtpUrl ? 'by mail' : 'in the inbox, and is printed here too';

  return `
Postern is ready.

  GraphQL   ${baseUrl}/graphql
  JWKS      ${baseUrl}${JWKS_PATH}${inbox}
  Database  ${databaseUrl ? 'the PostgreSQL of DATABASE_URL' : `embedded, in ${dataDir}`}

Try this first: open the GraphQL address in a browser and run the sign-up example.
The link that verifies the address arrives ${mail}. Ctrl-C stops Postern.
`;
}

export function announceStart(config: Config, log: Log, warnings: string[]): void {
  // Where logs are JSON, a machine reads them, and every line must parse.
  if (config.logFormat === 'json') {
    const { baseUrl } = config;
    log.info({ graphql: `${baseUrl}/graphql`, jwks: baseUrl + JWKS_PATH }, 'Postern is ready');
  } else {
    console.log(banner(config));
  }

  for (const warning of warnings) log.warn(warning);
}
