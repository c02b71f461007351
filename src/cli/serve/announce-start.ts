import { JWKS_PATH } from '../../api/rest/jwks.ts';
import { clusterIn, majorOf, runningBin } from '../../db/embedded/cluster.ts';
import type { Config } from '../../platform/config/read-config.ts';
import type { Log } from '../../platform/log.ts';

/** Which PostgreSQL serves the embedded database. */
function embeddedServer({ dataDir }: Config): { major: number; bin: string } {
  const cluster = clusterIn(dataDir);
  return { major: majorOf(cluster), bin: runningBin(cluster) };
}

function describeDatabase(config: Config): string {
  if (config.databaseUrl) return 'the PostgreSQL of DATABASE_URL';

  const { major, bin } = embeddedServer(config);
  return `embedded, in ${config.dataDir}\n            PostgreSQL ${major}, from ${bin}`;
}

function banner(config: Config): string {
  const { baseUrl, smtpUrl } = config;
  const inbox = smtpUrl ? '' : `\n  Inbox     ${baseUrl}/inbox`;
  const mail = smtpUrl ? 'by mail' : 'in the inbox, and is printed here too';

  return `
Postern is ready.

  GraphQL   ${baseUrl}/graphql
  JWKS      ${baseUrl}${JWKS_PATH}${inbox}
  Database  ${describeDatabase(config)}

Try this first: open the GraphQL address in a browser and run the sign-up example.
The link that verifies the address arrives ${mail}. Ctrl-C stops Postern.
`;
}

export function announceStart(config: Config, log: Log, warnings: string[]): void {
  // JSON logs are read by a program, which could not parse the banner.
  if (config.logFormat === 'json') {
    const { baseUrl, databaseUrl } = config;
    const postgres = databaseUrl ? undefined : embeddedServer(config);
    log.info(
      { graphql: `${baseUrl}/graphql`, jwks: baseUrl + JWKS_PATH, postgres },
      'Postern is ready',
    );
  } else {
    console.log(banner(config));
  }

  for (const warning of warnings) log.warn(warning);
}
