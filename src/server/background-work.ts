import { setTimeout } from 'node:timers/promises';
import { logoutJob } from '../core/oauth/logout-job.ts';
import { cleanUp } from '../db/clean-up.ts';
import type { Runtime } from '../db/runtime.ts';
import { adoptSessionReviews } from '../features/admin/applications/review-sessions.ts';
import { keepSigningKeys } from '../features/admin/signing-keys.ts';
import { eraseFromLateEvents } from '../features/admin/users/erase-from-events.ts';
import { sendLogoutToken } from '../features/oauth/logout/send-logout-token.ts';
import { sendWebhooks } from '../features/webhooks/sending/send-webhooks.ts';
import type { JobHandler } from '../platform/jobs/job-kind.ts';
import { deliverToInbox } from '../platform/messages/inbox.ts';
import { type Mail, mailJob } from '../platform/messages/mail/mail-job.ts';
import { smtpDelivery } from '../platform/messages/mail/smtp.ts';
import { type Sms, smsJob } from '../platform/messages/sms/sms-job.ts';
import { sendThroughTwilio } from '../platform/messages/sms/twilio.ts';
import { workOnBulkChanges } from './bulk-worker.ts';

/** Every replica does each of these once a minute, so each must be safe to do twice at once. */
export const chores: ((runtime: Runtime) => Promise<void>)[] = [
  keepSigningKeys,
  cleanUp,
  eraseFromLateEvents,
  adoptSessionReviews,
];

const CHORE_SECONDS = 60;

function mailDelivery(runtime: Runtime): JobHandler<Mail> {
  const { smtpUrl, mailFrom } = runtime.config;
  if (smtpUrl) return smtpDelivery(smtpUrl, mailFrom, runtime);

  return async ({ to, subject, text, html }, { jobId }) => {
    await deliverToInbox(runtime, { channel: 'mail', to, subject, text, html }, jobId);
  };
}

function smsDelivery(runtime: Runtime): JobHandler<Sms> {
  if (runtime.config.twilioAccountSid) {
    return (sms, { signal }) => sendThroughTwilio(runtime, sms, signal);
  }

  return async ({ to, text }, { jobId }) => {
    await deliverToInbox(runtime, { channel: 'sms', to, text }, jobId);
  };
}

async function doChores(runtime: Runtime, seconds: number, signal: AbortSignal): Promise<void> {
  while (await setTimeout(seconds * 1000, true, { signal }).catch(() => false)) {
    for (const chore of chores) {
      await chore(runtime).catch((err: unknown) => runtime.log.warn({ err }, 'A chore failed'));
    }
  }
}

/**
 * Returns a function that stops the chores and webhooks. Closing the runtime stops the workers.
 * `openRuntime` creates the queue for each kind of job that is worked here.
 */
export async function startBackgroundWork(
  runtime: Runtime,
  choreSeconds = CHORE_SECONDS,
): Promise<() => Promise<void>> {
  runtime.jobs.work(mailJob, mailDelivery(runtime), runtime.config.smtpConnections);
  runtime.jobs.work(smsJob, smsDelivery(runtime));
  runtime.jobs.work(logoutJob, (logout, attempt) => sendLogoutToken(runtime, logout, attempt));

  const stopping = new AbortController();
  const running = doChores(runtime, choreSeconds, stopping.signal);
  const bulkWork = workOnBulkChanges(runtime, stopping.signal);
  const stopWebhooks = sendWebhooks(runtime);
  return async () => {
    stopping.abort();
    await Promise.all([running, bulkWork, stopWebhooks()]);
  };
}
