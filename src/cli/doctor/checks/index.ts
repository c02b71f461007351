import type { Check } from '../check.ts';
import { cookiesCheck, originsCheck, publicUrlCheck } from './address/browsers.ts';
import { listeningCheck } from './address/listening.ts';
import { passkeysCheck } from './address/passkeys.ts';
import { serverCheck } from './address/server.ts';
import { clockCheck } from './clock.ts';
import { dataFolderCheck } from './data-folder.ts';
import { databaseCheck } from './database.ts';
import { hooksCheck } from './hooks.ts';
import { oauthClientsCheck } from './oauth-clients.ts';
import { plansCheck } from './plans.ts';
import { providersCheck } from './providers/social.ts';
import { ssoCheck } from './providers/sso.ts';
import { bulkChangesCheck } from './queues/bulk-changes.ts';
import { logoutQueueCheck } from './queues/logouts.ts';
import { mailQueueCheck, smsQueueCheck } from './queues/messages.ts';
import { webhooksCheck } from './queues/webhooks.ts';
import { rateLimitsCheck } from './rate-limits.ts';
import { exposureCheck } from './schema/exposure.ts';
import { migrationsCheck } from './schema/migrations.ts';
import { privilegesCheck } from './schema/privileges.ts';
import { secretKeyCheck } from './secret-key.ts';
import { redisCheck } from './services/redis.ts';
import { smtpCheck } from './services/smtp.ts';
import { testMailCheck } from './services/test-mail.ts';
import { settingsCheck } from './settings.ts';

/** The checks, in the order of the report. A cause comes before what follows from it. */
export const checks: Check[] = [
  settingsCheck,
  rateLimitsCheck,
  listeningCheck,
  dataFolderCheck,
  // The database.
  databaseCheck,
  migrationsCheck,
  privilegesCheck,
  exposureCheck,
  secretKeyCheck,
  // The services that Postern calls.
  redisCheck,
  smtpCheck,
  testMailCheck,
  // What browsers and users meet.
  publicUrlCheck,
  cookiesCheck,
  originsCheck,
  passkeysCheck,
  serverCheck,
  providersCheck,
  ssoCheck,
  oauthClientsCheck,
  hooksCheck,
  plansCheck,
  // After the providers, whose answers tell the time.
  clockCheck,
  // The work that waits.
  mailQueueCheck,
  smsQueueCheck,
  webhooksCheck,
  logoutQueueCheck,
  bulkChangesCheck,
];
