import { inboxUrl } from '../../api/pages/inbox/inbox-access.ts';
import { JWKS_PATH } from '../../api/rest/jwks.ts';
import { clusterIn, majorOf, runningBin } from '../../db/embedded/cluster.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { createLog, type Log } from '../../platform/log.ts';

/** What a server that has begun to listen has to say. */
export interface StartReport {
  /** Whether `/readyz` answers 503 because of Redis. The server has logged the cause. */
  isRefusedByRedis: boolean;
  warnings: string[];
}

const NOT_READY =
  'Postern is listening, but is not ready: Redis refuses the login or the rights of REDIS_URL';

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
  const inbox = inboxUrl(config) ? `\n  Inbox     ${inboxUrl(config)}` : '';
  const withoutMail = inbox ? 'in the inbox, and is printed here too' : 'here';
  const mail = smtpUrl ? 'by mail' : withoutMail;

  return `
Postern is ready.

  Sign in   ${baseUrl}/login
  GraphQL   ${baseUrl}/graphql
  JWKS      ${baseUrl}${JWKS_PATH}${inbox}
  Database  ${describeDatabase(config)}

Try this first: open the sign-in address in a browser and create an account.
The link that verifies the address arrives ${mail}. Ctrl-C stops Postern.
`;
}

/** These pass any log level but `silent`, and are written at once, since the start may yet fail. */
export function announceSettingWarnings(config: Config, warnings: string[]): void {
  if (warnings.length === 0 || config.logLevel === 'silent') return;

  const output = config.logFormat === 'json' ? process.stdout : undefined;
  const log = createLog({ ...config, logLevel: 'warn' }, output);
  for (const warning of warnings) log.warn(warning);
}

export function announceStart(config: Config, log: Log, report: StartReport): void {
  if (report.isRefusedByRedis) {
    log.error(NOT_READY);
  } else if (config.logFormat === 'json') {
    // JSON logs are read by a program, which could not parse the banner.
    const { baseUrl, databaseUrl } = config;
    const postgres = databaseUrl ? undefined : embeddedServer(config);
    log.info(
      { graphql: `${baseUrl}/graphql`, jwks: baseUrl + JWKS_PATH, postgres },
      'Postern is ready',
    );
  } else {
    console.log(banner(config));
  }

  for (const warning of report.warnings) log.warn(warning);
}
